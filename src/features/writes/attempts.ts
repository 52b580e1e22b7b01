// Whether the server may have a write, as its attempts begin and end.

import type { RequestError } from '../../base/errors/errors'
import type { LifecycleAction } from '../../core/actions/lifecycle'
import { isClosing } from '../../core/actions/lifecycle'
import { afterAttempt } from './reads'
import { renewTurns } from './readsFirst'
import { writesIn } from './storeWrites'
import { cachesUnder } from './targets'
import type { Write } from './write'

export function beginAttempt(write: Write): void {
  write.isSending = true
  writesIn(write.binding).uncertain.add(write)
  write.keeper?.onAttempt(write)
}

/** Call it with a write's `retrying` or closing action, before that is sent. */
export function endAttempt(write: Write, action: LifecycleAction): void {
  const { uncertain } = writesIn(write.binding)
  if (!uncertain.has(write)) return
  const error = 'error' in action ? action.error : undefined
  const isOver = isClosing(action.meta.keepLatest)
  const wasSending = write.isSending
  const mayBeApplied = !!write.isInDoubt || !error || isUnanswered(error)

  write.isSending = false
  write.isInDoubt = mayBeApplied && !isOver
  if (!write.isInDoubt) {
    uncertain.delete(write)
    renewTurns(write)
  }
  afterAttempt(write, mayBeApplied)
  for (const cache of cachesUnder(write.binding, [write.layer]))
    cache.afterAttempt(write, mayBeApplied)
  if (wasSending)
    write.keeper?.afterAttempt(write, action.meta.keepLatest === 'aborted' ? undefined : error)
}

/** A 502 or a 504 comes from a proxy, which does not know what became of the request either. */
function isUnanswered({ status }: RequestError): boolean {
  return !status || status === 502 || status === 504
}
