// The writes that are open or have failed, as the slice lists them. They are out of its JSON.

import type { RequestError } from '../base/errors/errors'
import { remember } from '../base/remember'
import type { Binding } from '../core/middleware/binding'
import type { RequestHandle } from '../core/request/handle'
import type { Entries } from '../core/status/actions'
import { allDetails } from '../core/status/entry'
import type { KeyEntry } from '../core/status/state'
import { createCollector } from '../core/status/table'

/** A write that has been dispatched and has not ended. */
export interface OpenWrite<Arg = unknown> {
  requestId: string
  /** The name that was given to `createWrite`. */
  name: string
  arg: Arg
  /** How its last attempt failed, if one has. */
  error: RequestError | undefined
}

/** A write that ended as `rejected` or `timeout`. */
export interface FailedWrite<Arg = unknown, RejectValue = unknown> {
  requestId: string
  arg: Arg
  /** The body of an HTTP error, such as a 422's field errors, is in `error.body`. */
  error: RequestError
  /** Only what the handler gave to `rejectWithValue`. For a 422's body, see `error.body`. */
  rejectValue: RejectValue | undefined
}

/** One write at one moment. It is never changed, and leads to no job or store. */
export interface ListedWrite extends OpenWrite {
  key: string
  /** Rises in the order of dispatch. */
  order: number
  /** Only a write that has failed has these two. */
  ending?: 'rejected' | 'timeout'
  rejectValue?: unknown
  /** It is optimistic, stored or has `creates`, so the user takes it for done. */
  isUnsaved: boolean
  /** It waits for the connection. */
  isDelayed: boolean
  /** They are the same for all writes. They come along so that `useSaveStatus` need not import them. */
  controls: WriteControls
}

export interface WriteControls {
  cancel: (binding: Binding, listed: ListedWrite) => void
  retry: (binding: Binding, listed: ListedWrite) => RequestHandle | undefined
  dismiss: (binding: Binding, listed: ListedWrite) => void
}

export type ListName = 'openWrites' | 'failedWrites'

const collectorOf = (list: ListName): ((entries: Entries) => ListedWrite[]) =>
  createCollector((entry: KeyEntry) =>
    allDetails(entry).flatMap((details) => (details[list] ?? []) as ListedWrite[]),
  )

/** Each gives the writes of all keys, in no particular order. */
export const collectWrites = {
  openWrites: /* @__PURE__ */ collectorOf('openWrites'),
  failedWrites: /* @__PURE__ */ collectorOf('failedWrites'),
}

const none: never[] = []

/**
 * Makes a function that puts writes in the order of their dispatch. It gives the same list until one
 * comes, goes or changes, also where several stores take turns to ask.
 */
export function createSorter(): (writes: ListedWrite[]) => ListedWrite[] {
  const byFirst = new WeakMap<ListedWrite, ListedWrite[]>()
  return (writes) => {
    const [first] = writes.sort((one, other) => one.order - other.order)
    if (!first) return none
    const known = byFirst.get(first)
    if (known?.length === writes.length && known.every((it, at) => it === writes[at])) return known
    byFirst.set(first, writes)
    return writes
  }
}

/** Makes a `map` that remembers, so that an unchanged write or list gives the same object. */
export function createMapper<Item>(
  toItem: (write: ListedWrite) => Item,
): (writes: ListedWrite[]) => Item[] {
  const itemOf = remember(toItem)
  return remember((writes: ListedWrite[]) => writes.map(itemOf))
}

export function toOpenWrite({ requestId, name, arg, error }: ListedWrite): OpenWrite {
  return { requestId, name, arg, error }
}

export function toFailedWrite({ requestId, arg, error, rejectValue }: ListedWrite): FailedWrite {
  return { requestId, arg, error: error as RequestError, rejectValue }
}
