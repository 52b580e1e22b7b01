import { checkDuration, checkLimit } from '../../base/checks'
import type { PageEvent } from '../../base/page'
import type { RequestOverrides } from '../../base/settings/settings'
import type { RequestState } from '../../core/status/state'
import { checkHookOptions } from './devChecks'

/** What `useRequest` takes. The overrides go with each request. Changing an option starts none. */
export interface UseRequestOptions<
  Result = unknown,
  RejectValue = unknown,
> extends RequestOverrides {
  /** Runs nothing, and shows `idle` with no data. Default: `false`. */
  skip?: boolean | undefined
  /**
   * After a move to another key, goes on showing the last `data`, as stale, until that key has its
   * own. Default: `false`.
   */
  keepPreviousData?: boolean | undefined
  /**
   * With `false`, a mount or a move to another key runs nothing if the request is already running
   * or fulfilled there for an equal argument. Default: `true`.
   */
  refetchOnMount?: boolean | undefined
  /** Runs again when the page is shown or focused, unless the key is busy. Default: `false`. */
  refetchOnFocus?: boolean | undefined
  /** Runs again when the connection returns, or once a request that was under way then has failed. Default: `false`. */
  refetchOnReconnect?: boolean | undefined
  /**
   * Milliseconds from the end of one request to the next, or a function that is asked for them each
   * time that the key comes to rest, and also gets the number of failures in a row. A poll waits at
   * least as long as a failure's Retry-After. Default: 0, off.
   */
  pollingInterval?:
    number | ((status: RequestState<Result, RejectValue>, failures: number) => number) | undefined
  /** Goes on polling on a hidden page. Default: `false`. */
  pollWhileHidden?: boolean | undefined
  /**
   * Milliseconds after the last hook has left the key until its status and data are dropped. A key
   * that is busy, or has unsaved changes or failed writes, is kept until that is over. Default: off.
   */
  forgetAfter?: number | false | undefined
}

/** The options, checked and with their defaults. */
export type ReadOptions = {
  [Name in Exclude<keyof UseRequestOptions, keyof RequestOverrides>]-?: NonNullable<
    UseRequestOptions[Name]
  >
} & { overrides: RequestOverrides }

export function toReadOptions({
  skip = false,
  keepPreviousData = false,
  refetchOnMount = true,
  refetchOnFocus = false,
  refetchOnReconnect = false,
  pollingInterval = 0,
  pollWhileHidden = false,
  forgetAfter = false,
  ...overrides
}: UseRequestOptions): ReadOptions {
  if (typeof pollingInterval !== 'function') checkDuration(pollingInterval, 'pollingInterval')
  const options = {
    skip,
    keepPreviousData,
    refetchOnMount,
    refetchOnFocus,
    refetchOnReconnect,
    pollingInterval,
    pollWhileHidden,
    forgetAfter: checkLimit(forgetAfter, 'forgetAfter'),
  }
  if (process.env.NODE_ENV !== 'production') checkHookOptions(overrides, Object.keys(options))
  return Object.assign(options, { overrides })
}

export const defaultOptions = /* @__PURE__ */ toReadOptions({})

export function refetchesOn(event: PageEvent, options: ReadOptions): boolean {
  if (event === 'shown' || event === 'focused') return options.refetchOnFocus
  return event === 'online' && options.refetchOnReconnect
}

export function needsPage(options: ReadOptions): boolean {
  return options.pollingInterval !== 0 || options.refetchOnFocus || options.refetchOnReconnect
}

/** An inline function is a new one in each render, and must restart no poll. */
export function pollsAlike(one: ReadOptions, other: ReadOptions): boolean {
  const [a, b] = [one.pollingInterval, other.pollingInterval]
  const isSameInterval = typeof a === 'function' ? typeof b === 'function' : a === b
  return isSameInterval && one.pollWhileHidden === other.pollWhileHidden
}
