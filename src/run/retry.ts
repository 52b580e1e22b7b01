import type { RetryOptions } from '../settings/settings'
import type { TransportError } from './errors'
import type { Failure } from './events'

const transientStatuses = [408, 429, 500, 502, 503, 504]

/** The milliseconds to wait before trying again, or `undefined` if the failure is final. */
export function retryDelay(
  { limit, delay = 300, maxDelay = 30_000, when }: RetryOptions,
  { error, thrown, withValue }: Failure,
  attempt: number,
): number | undefined {
  if (withValue || attempt > limit) return undefined

  const isWorthRetrying = when
    ? when(error, attempt)
    : !error.status || transientStatuses.includes(error.status)
  if (!isWorthRetrying) return undefined

  const asked = retryAfter(thrown as TransportError | undefined)
  if (asked !== undefined) return asked > maxDelay ? undefined : asked

  // A delay of 0 times a power that has overflowed is NaN.
  const ceiling = Math.min(delay * 2 ** (attempt - 1) || 0, maxDelay)
  return Math.min(Math.ceil((ceiling * (1 + Math.random())) / 2), ceiling)
}

/** The wait that the server asked for in a valid Retry-After header, in milliseconds. */
function retryAfter(thrown: TransportError | undefined): number | undefined {
  const header = String((thrown?.response ?? thrown)?.headers?.get?.('retry-after'))
  if (/^\d+(\.\d+)?$/.test(header)) return Number(header) * 1000

  // Date.parse finds a date in almost anything, "-5" included, so ask for a time zone.
  const date = /(GMT|Z)$/.test(header) ? Date.parse(header) : NaN
  return isNaN(date) ? undefined : Math.max(date - Date.now(), 0)
}
