import { OPAQUE } from '../errors/clients'
import type { RequestError } from '../errors/errors'
import type { RetryOptions } from '../settings/settings'
import type { Failure } from './events'

const transientStatuses = [408, 429, 500, 502, 503, 504]

/** The milliseconds to wait before trying again, or `undefined` if the failure is final. */
export function retryDelay(
  options: RetryOptions,
  { error, thrown, withValue }: Failure,
  attempt: number,
): number | undefined {
  const { limit, delay = 300, maxDelay = 30_000, when } = options
  if (withValue || attempt > limit) return undefined

  const isWorthRetrying = when ? when(error, attempt, thrown) : isTransient(error)
  if (!isWorthRetrying) return undefined

  const asked = error.retryAfter
  if (asked === undefined) return backOffTime(delay, maxDelay, attempt, Math.random())
  return asked > maxDelay && !isEndless(options) ? undefined : asked
}

/** The wait after so many failures in a row. It doubles with each. `random` is from 0 to 1. */
export function backOffTime(
  first: number,
  longest: number,
  failures: number,
  random: number,
): number {
  // A first wait of 0 times a power that has overflowed is NaN.
  const ceiling = Math.min(first * 2 ** (failures - 1) || 0, longest)
  return Math.min(Math.ceil((ceiling * (1 + random)) / 2), ceiling)
}

/** Whether the app gave `Infinity`, which `checkCount` has made into a number that JSON can carry. */
export function isEndless({ limit }: RetryOptions): boolean {
  return limit >= Number.MAX_SAFE_INTEGER
}

function isTransient({ status, code }: RequestError): boolean {
  // To most clients the status 0 means that no response came.
  return status ? transientStatuses.includes(status) : code !== OPAQUE
}
