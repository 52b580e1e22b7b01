// What happens between a failed attempt and the next.

import { watchPage } from '../page'
import { endAttempt, type Attempt } from '../run/attempt'
import type { Failure } from '../run/events'
import { isEndless, retryDelay } from '../run/retry'
import { after } from '../timer'
import { areRivals, givesWay, isClosed, hasLane } from './job'
import { findLast } from './list'
import type { Job } from './state'

/** Begins a back-off if the failure earns a retry. Returns whether it did. */
export function backOff(
  attempt: Attempt<Job>,
  failure: Failure,
  onDue: (job: Job) => void,
): boolean {
  const job = attempt.task
  let delay: number | undefined
  try {
    delay = retryDelay(job.settings.retry, failure, attempt.number)
  } catch (error) {
    job.queue.scheduler.onError(error)
  }
  if (delay === undefined || job.outcome || mustMakeWay(job)) return false

  job.phase = 'backingOff'
  job.failure = failure
  const end = (): void => {
    clearTimeout(job.waitTimer)
    job.unwatchPage?.()
    job.phase = 'retryDue'
    onDue(job)
  }
  job.waitTimer = after(delay, end)
  // After a long outage the wait is at its longest, and a user who comes back should not sit it out.
  if (isEndless(job.settings.retry) && !failure.error.retryAfter) {
    job.unwatchPage = watchPage((event) => {
      if (event === 'shown' || event === 'focused' || event === 'online') end()
    })
  }
  endAttempt(attempt, failure)
  // A listener on the attempt's signal may have closed the job.
  if (!isClosed(job)) {
    job.report({ stage: 'retrying', error: failure.error, attempt: attempt.number + 1, delay })
  }
  return true
}

/** A job makes way for a newer rival, waiting or running, and one with a lane for any that waits. */
function mustMakeWay(job: Job): boolean {
  if (!givesWay(job)) return false
  const isNewerRival = !!job.next && areRivals(job, job.next)
  return isNewerRival || !!findLast(job.queue.waiting, (it) => hasLane(job) || areRivals(job, it))
}
