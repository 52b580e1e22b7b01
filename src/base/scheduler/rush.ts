// For a page that is closing, where no timer will fire again.

import { advance, closeIfUnwanted, retry, reviewPlace, start } from './flow'
import { areRivals, isBetweenAttempts, stopRetrying } from './job'
import { toArray } from './list'
import { claimPlace, grant } from './places'
import type { Job } from './state'
import { isHeld } from './turns'

/**
 * Starts a waiting job, or retries one that is between attempts, at once: past every wait but a
 * pause or a Retry-After on its key, and beside whatever runs. It does nothing to a job in any other phase.
 */
export function rush(job: Job): void {
  const { queue } = job
  const isWaiting = job.list === queue.waiting
  const canRush = isWaiting || (job.list === queue.running && isBetweenAttempts(job))
  if (!canRush || isHeld(job) || closeIfUnwanted(job)) return

  // It goes over the limit, but counts against those that follow.
  claimPlace(job)
  if (job.place) grant(job.place)

  if (isWaiting) {
    for (const runner of toArray(queue.running)) {
      // A retry of the elder could put its older work over this one's, even after this job has ended.
      if (areRivals(job, runner)) stopRetrying(runner)
    }
    start(job)
    advance(queue)
  } else {
    clearTimeout(job.waitTimer)
    job.unwatchPage?.()
    retry(job)
  }
  reviewPlace(job)
}
