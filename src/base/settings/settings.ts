import type { RequestError } from '../errors/errors'

/** What a new request does when its key is busy. */
export type Policy = 'keepLatest' | 'takeLatest' | 'takeLeading' | 'enqueue'

/** When and how often a failed attempt is repeated. */
export interface RetryOptions {
  /**
   * The most retries to make after the first attempt. With `Infinity` it waits out an outage: a long
   * Retry-After does not end it, and a back-off ends when the page is shown, focused or back online.
   */
  limit: number
  /**
   * Milliseconds before the first retry. It doubles with each retry, and the actual wait is a
   * random time between half and all of it. Default: 300.
   */
  delay?: number | undefined
  /** The longest wait, in milliseconds. A longer Retry-After ends a request with a finite `limit`. Default: 30,000. */
  maxDelay?: number | undefined
  /**
   * Whether to retry after attempt number `attempt` failed. `thrown` is what the handler threw,
   * and `undefined` after a time-out. Default: time-outs, errors with no HTTP status, and 408, 429,
   * 500, 502, 503 and 504. `rejectWithValue` is never retried.
   */
  when?: ((error: RequestError, attempt: number, thrown: unknown) => boolean) | undefined
}

/** How requests are scheduled, limited and retried. `undefined` counts as not given. */
export interface RequestSettings {
  /**
   * What a new request does when its key is busy. Default: `keepLatest`.
   *
   * - `keepLatest`: it waits, and replaces the one that was waiting.
   * - `takeLatest`: it aborts the running and the waiting one.
   * - `takeLeading`: it is dropped.
   * - `enqueue`: it waits its turn, and is never replaced.
   */
  policy?: Policy | undefined
  /** Milliseconds from dispatch to the earliest start. `keepLatest` and `takeLatest`. Default: 0. */
  debounce?: number | undefined
  /**
   * The most milliseconds that a run of replacements can prolong a debounce. `keepLatest` and
   * `takeLatest`. Default: off.
   */
  maxWait?: number | false | undefined
  /**
   * The fewest milliseconds from this request's start to the next on its full key. It counts neither
   * retries nor other `keyBy` values: for a server's limit, use `rateLimit`. Default: 0.
   */
  throttle?: number | undefined
  /**
   * Milliseconds of running after which this request is aborted for a newer one that is ready to
   * start. Good for reads, unsafe for writes. `keepLatest`. Default: off.
   */
  preemptAfter?: number | false | undefined
  /**
   * Milliseconds from its dispatch after which a waiting request starts beside the running one, if
   * that has this setting too. The older result never comes after the newer. For reads only, and
   * not allowed in `defaults`. It turns `preemptAfter` off. `keepLatest`. Default: off.
   */
  overtakeAfter?: number | false | undefined
  /**
   * How many requests run at a time over `key` and all its `keyBy` values. The others wait, each on
   * its own key. Default: off.
   */
  maxRunning?: number | false | undefined
  /**
   * At most `limit` attempts start in any `per` milliseconds, over `key` and all its `keyBy` values.
   * Retries count. The others wait, each on its own key. Default: off.
   */
  rateLimit?: { limit: number; per: number } | false | undefined
  /** How many requests run at a time on one full key. `enqueue`. Default: 1. */
  concurrency?: number | undefined
  /** How many requests may wait before a new one is rejected. `enqueue`. Default: 10,000. */
  maxQueue?: number | undefined
  /**
   * Milliseconds for one attempt, from the handler's start until it settles. `false` turns it off.
   * Default: 8,000, or off where only `idleTimeout` is given.
   */
  timeout?: number | false | undefined
  /** Milliseconds that an attempt may go without calling `progress`. Default: off. */
  idleTimeout?: number | false | undefined
  /** Milliseconds for everything from dispatch on: waiting, attempts and back-off. Default: off. */
  deadline?: number | false | undefined
  /** How many times to retry, or the rules in full. Default: none. */
  retry?: number | RetryOptions | undefined
}

/** Settings for one dispatch. They win over all others. */
export interface RequestOverrides extends Pick<
  RequestSettings,
  'debounce' | 'timeout' | 'idleTimeout' | 'deadline' | 'retry'
> {
  /** Aborts the request. A reason named `TimeoutError` ends it as a `timeout` instead. */
  signal?: AbortSignal | undefined
}
