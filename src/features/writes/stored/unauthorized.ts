// After a 401 the session has expired. The writes behind it would all fail alike, so they wait for the
// next login, and keep their order.

import { serializeError } from '../../../base/errors/errors'
import { unblockWrites } from '../creators'
import type { Failure, Write } from '../write'
import type { PageWrites } from './pageWrites'

export function isUnauthorized(failure: Failure | undefined): boolean {
  return (failure?.error.status ?? serializeError(failure?.rejectValue).status) === 401
}

/** Call it after each change of a write. */
export function reviewUnauthorized({ binding, unauthorized }: PageWrites, write: Write): void {
  if (write.stage === 'failed' && isUnauthorized(write.failure)) unauthorized.add(write)
  else if (unauthorized.delete(write)) {
    // Not at once: if it is being retried, it has yet to get to the front of its line.
    void Promise.resolve().then(() => {
      unblockWrites(binding, [write])
    })
  }
}

export function waitsForLogin({ unauthorized }: PageWrites, { key, order }: Write): boolean {
  return [...unauthorized].some((other) => other.key === key && other.order < order)
}
