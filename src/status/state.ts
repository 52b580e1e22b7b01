import type { LifecycleAction } from '../actions/lifecycle'
import type { RequestError } from '../run/errors'
import type { Progress } from '../run/events'

/** Where the requests of one key stand. */
export interface RequestState<Data = unknown> {
  /** `pending` for as long as the key has running or waiting work, then the last outcome. */
  status: 'idle' | 'pending' | 'fulfilled' | 'rejected' | 'timeout' | 'aborted'
  /** The last result. It is kept through later waits and failures. */
  data: Data | undefined
  /** Whether there is `data` that is not the newest request's. */
  isStale: boolean
  /** Set while `status` is `rejected` or `timeout`. */
  error: RequestError | undefined
  /** The number of the current or last attempt, from 1. It is 0 until the handler first runs. */
  attempt: number
  /** What that attempt last reported. */
  progress: Progress | undefined
}

export interface KeyEntry {
  state: RequestState
  /** The newest request on the key. */
  requestId?: string
  /** The name of the request whose result `state.data` is. */
  dataFrom?: string
  /** On a shared key, the last result of each of the other requests, by name. */
  otherData?: Record<string, unknown>
}

/**
 * The state of `requestsSlice`. Read it through the selectors, and load a saved copy through
 * `restoreRequests`.
 */
export interface RequestsState {
  // Apps persist this shape. A change needs a new version, and a migration in restore.ts.
  version: 1
  keys: Record<string, KeyEntry>
}

export interface StateWithRequests {
  keepLatest?: RequestsState | undefined
}

/** Hands the slice an action that it missed because some other reducer threw on it. */
export type MissedAction = { type: 'keepLatest/missed'; payload: LifecycleAction }

export const idleState: RequestState<never> = {
  status: 'idle',
  data: undefined,
  isStale: false,
  error: undefined,
  attempt: 0,
  progress: undefined,
}

/** Reads a record whose keys may be any string, such as `constructor` or `__proto__`. */
export function own<Value>(record: Record<string, Value>, key: string): Value | undefined {
  return Object.prototype.hasOwnProperty.call(record, key) ? record[key] : undefined
}

/** The state of a key once a new request has arrived on it. */
export function awaitingNewer<Data>(state: RequestState<Data>): RequestState<Data> {
  const { data, status } = state
  return {
    ...(status === 'pending' ? state : idleState),
    status: 'pending',
    data,
    isStale: data !== undefined,
  }
}
