// What the slice keeps for one key beside its JSON, and the ways to read an entry.

import type { RequestError } from '../../base/errors/errors'
import type { Ending, KeyEntry, StateWithRequests } from './state'
import { get, type Table } from './table'

/**
 * Whatever must stay out of the slice's JSON is kept under this symbol. JSON and RTK's checks pass it
 * over, and yet it goes with the rest through time travel and a reset.
 */
export const IN_MEMORY = /* @__PURE__ */ Symbol.for('redux-keep-latest/inMemory')

/** What an extension can ask of the slice. */
export interface SliceTraits {
  /** The slice keeps the argument that the request's data answers. `useRequest` asks for that. */
  keepsArgs?: boolean
  /** See `Job.role`. A `load` also goes past the browser's HTTP cache. */
  role?: 'save' | 'load' | 'write'
}

/** What the slice reads of a request's definition. */
export interface SliceDefinition {
  extensions: SliceTraits[]
}

/** What the slice knows of one request on one key, and keeps out of its JSON. */
export interface Details {
  name: string
  /** From its dispatch until the key comes to rest. */
  definition?: SliceDefinition
  /** Its newest dispatch, until that closes, with the id of the one that was open before it. */
  open?: { requestId: string; arg?: unknown; earlier?: string }
  /** How its newest dispatch ended, unless it was fulfilled. An open one counts as `aborted`. */
  ending?: Ending
  lastError?: RequestError
  /** It came with `lastError`. */
  rejectValue?: unknown
  /** How many of its dispatches have failed since one was fulfilled. */
  failures?: number
  /** None of its dispatches has started since `refetchRequests`. */
  isOutdated?: true
  /** The argument that its data answers. For restored data, that is only assumed. */
  answers?: { arg: unknown; isAssumed?: boolean }
  /** The argument of a plain request's result, for the recipes of writes. Only plain data is kept. */
  resultArg?: unknown
  /** What it shows in place of its data, until its next result. */
  overlay?: { data: unknown }
  /**
   * Work of the user's that the server does not have yet, in the form of the feature that keeps it.
   * While there is some, the key is not forgotten and the request's status is never `fulfilled`.
   */
  unsaved?: unknown
  /** The dispatches of a write that are open, and that have failed. While it has failures, the key is not forgotten. */
  openWrites?: readonly object[] | undefined
  failedWrites?: readonly object[] | undefined
  /** `mergeRequests` calls this with its result, so that data which it brings gets its overlays. */
  afterMerge?: ((entries: Table<KeyEntry>) => Table<KeyEntry>) | undefined
}

export type DetailedEntry = KeyEntry & { [IN_MEMORY]?: Details[] }

/** A key's entry, if the store has the slice and the slice has the key. */
export function findEntry(state: unknown, key: string): KeyEntry | undefined {
  const slice = (state as StateWithRequests | undefined)?.keepLatest
  return slice?.keys && get(slice, key)
}

/** The most recently changed is last. */
export function allDetails(entry: DetailedEntry | undefined): Details[] {
  return entry?.[IN_MEMORY] ?? []
}

export function detailsOf(entry: KeyEntry | undefined, name: string): Details | undefined {
  return allDetails(entry).find((details) => details.name === name)
}

export function isPending(entry: KeyEntry | undefined): boolean {
  return entry?.state.status === 'pending'
}

export function hasUnsaved(entry: KeyEntry): boolean {
  return allDetails(entry).some(({ unsaved }) => unsaved !== undefined)
}

/** Whether forgetting the entry would lose something of the user's. */
export function mustBeKept(entry: KeyEntry): boolean {
  return hasUnsaved(entry) || allDetails(entry).some(({ failedWrites }) => failedWrites)
}

/** Whether a request of another name has left its mark on the key. */
export function isShared(entry: KeyEntry, name: string): boolean {
  const { dataFrom = name, otherData, endings = {} } = entry
  return !!otherData || [dataFrom, ...Object.keys(endings)].some((other) => other !== name)
}
