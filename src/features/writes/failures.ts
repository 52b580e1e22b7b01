// The writes that have failed. The slice keeps each in its key's entry, and out of its JSON.

import { isShallowEqual } from '../../base/equal'
import type { RequestError } from '../../base/errors/errors'
import type { ClosingAction } from '../../core/actions/lifecycle'
import type { Binding } from '../../core/middleware/binding'
import { withAttachment } from '../../core/request/definition'
import type { RequestHandle } from '../../core/request/handle'
import { entryAction } from '../../core/status/actions'
import { patchDetails } from '../../core/status/patch'
import { allDetails, detailsOf, type Details } from '../../core/status/entry'
import type { KeyEntry, StateWithRequests } from '../../core/status/state'
import { createCollector } from '../../core/status/table'
import { dispatchSafely, writesIn, type WriteAttachment } from './openWrites'
import type { Write } from './write'

/** A write that ended as `rejected` or `timeout`. */
export interface FailedWrite<Arg = unknown, RejectValue = unknown> {
  requestId: string
  arg: Arg
  /** The body of an HTTP error, such as a 422's field errors, is in `error.body`. */
  error: RequestError
  /** Only what the handler gave to `rejectWithValue`. For a 422's body, see `error.body`. */
  rejectValue: RejectValue | undefined
}

/** Both take the write off the list, and do nothing once it is off. */
export interface FailureControls<Result = unknown, Arg = unknown, RejectValue = unknown> {
  /** Dispatches it again, under a new `requestId`. So an idempotency key belongs in the argument. */
  retry: () => RequestHandle<Result, Arg, RejectValue> | undefined
  dismiss: () => void
}

export interface WriteFailure {
  write: Write
  /** Rises in the order of dispatch. */
  serial: number
  status: 'rejected' | 'timeout'
  /** What the app sees of it. */
  failed: FailedWrite
}

/** There is none for a write that was fulfilled or aborted. */
export function toFailure(
  write: Write,
  serial: number,
  ending: ClosingAction,
): WriteFailure | undefined {
  const { keepLatest: status, requestId, arg } = ending.meta
  if (!('error' in ending) || (status !== 'rejected' && status !== 'timeout')) return undefined
  return {
    write,
    serial,
    status,
    failed: { requestId, arg, error: ending.error, rejectValue: ending.payload },
  }
}

type WriteDetails = Details & { failed?: WriteFailure[] | undefined }

const failuresIn = (details: WriteDetails | undefined): WriteFailure[] => details?.failed ?? []

const collect = /* @__PURE__ */ createCollector((entry: KeyEntry) =>
  allDetails(entry).flatMap(failuresIn),
)

/** Those of all writes. A slice that was injected a moment ago has none. */
export function allFailures(state: unknown): WriteFailure[] {
  const slice = (state as StateWithRequests).keepLatest
  return slice ? collect(slice) : []
}

/**
 * Makes a selector of one write's failures as items, the oldest first. It gives the same list until
 * one comes or goes, also where several stores take turns to ask.
 */
export function createFailureSelector<Item>(
  toItem: (failure: WriteFailure) => Item,
): (state: StateWithRequests, name: string) => Item[] {
  const none: Item[] = []
  const byFirst = new WeakMap<WriteFailure, [WriteFailure[], Item[]]>()
  return (state, name) => {
    const failures = allFailures(state).filter((failure) => failure.write.name === name)
    const [first] = failures.sort((one, other) => one.serial - other.serial)
    if (!first) return none
    let known = byFirst.get(first)
    if (!known || !isShallowEqual(known[0], failures))
      byFirst.set(first, (known = [failures, failures.map(toItem)]))
    return known[1]
  }
}

/** An entry with a failure on its list, or off it. */
export function setListed(entry: KeyEntry, failure: WriteFailure, isListed: boolean): KeyEntry {
  const { name } = failure.write
  const failed = failuresIn(detailsOf(entry, name)).filter((other) => other !== failure)
  const changes: Partial<WriteDetails> = { failed: isListed ? [...failed, failure] : failed }
  return patchDetails(entry, name, changes)
}

/** Returns whether it was still there. */
export function dismiss(binding: Binding, failure: WriteFailure): boolean {
  const isListed = allFailures(binding.store.getState()).includes(failure)
  const unlist = (entry: KeyEntry): KeyEntry => setListed(entry, failure, false)
  if (isListed) dispatchSafely(binding, entryAction('dismiss', failure.write.key, unlist))
  return isListed
}

export function retry(binding: Binding, failure: WriteFailure): RequestHandle | undefined {
  const action = writesIn(binding).actions.get(failure.write)
  if (!action || !dismiss(binding, failure)) return undefined
  // If the caller's signal is what ended the write, it would end the retry too.
  return binding.store.dispatch(
    withAttachment<WriteAttachment>(action, { signal: undefined, isRetry: true }),
  )
}
