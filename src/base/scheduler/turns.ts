// What holds a job up on its own key. These are questions only: nothing here changes a queue.

import { isOnHold } from './holds'
import { areRivals, overtakes } from './job'
import { findLast } from './list'
import { isPaused } from './pauses'
import type { Job } from './state'

/** Whether a pause, a feature or a Retry-After on its key holds a job. */
export function isHeld(job: Job): boolean {
  return isPaused(job.queue.scheduler, job.key) || isTooSoon(job) || !!job.blockedBy
}

/** A job that has started is not held: it has had its own answer, and waits as that said. */
export function isTooSoon(job: Job): boolean {
  const { scheduler, key } = job.queue
  if (job.isStarted || scheduler.holds.size === 0) return false
  if (job.role === 'save') return isOnHold(scheduler, key)
  return job.settings.policy === 'enqueue' && isOnHold(scheduler, job.queue)
}

export function isDebouncing({ phase, isFlushed, maxWait }: Job): boolean {
  return phase === 'debouncing' && !isFlushed && !maxWait?.isOver
}

export function isThrottled({ queue, isFlushed }: Job): boolean {
  return !!queue.throttle && !isFlushed
}

/** Whether all of a job's own waits are over, so that only other jobs can hold it up. */
export function isReady(job: Job): boolean {
  return !isDebouncing(job) && !isThrottled(job) && !isHeld(job)
}

/** Whether an arriving job could start at once, if only its own lane and pauses counted. */
export function isLaneFree(job: Job): boolean {
  const { waiting, running, closing, throttle } = job.queue
  const isInLane = (other: { lane: Job['lane'] } | undefined): boolean => other?.lane === job.lane
  return (
    !findLast(waiting, isInLane) &&
    !findLast(closing, isInLane) &&
    !(running.size >= job.settings.concurrency && isInLane(running.first)) &&
    !(isThrottled(job) && isInLane(throttle)) &&
    !isPaused(job.queue.scheduler, job.key)
  )
}

/** Whether no other job stands in a waiting job's way, but for one that it may displace. */
export function hasTurn(job: Job): boolean {
  const { waiting, running } = job.queue
  if (job !== waiting.first) return false
  if (!running.last) return true
  const hasRoom = running.size < job.settings.concurrency && running.last.lane === job.lane
  return hasRoom || canOvertake(job) || canPreempt(job)
}

function canOvertake(job: Job): boolean {
  return !!job.isOverdue && !findLast(job.queue.running, (runner) => !overtakes(runner))
}

function canPreempt(job: Job): boolean {
  const { first, size } = job.queue.running
  return size === 1 && !!first?.isOverdue && areRivals(job, first)
}

/** The running job that must close before a job that has its turn can start. */
export function displacedBy(job: Job): Job | undefined {
  const { last, size } = job.queue.running
  return canPreempt(job) || (job.isOverdue && size > 1) ? last : undefined
}

/** The running job that an open job has overtaken. */
export function overtakenBy(job: Job): Job | undefined {
  return job.list === job.queue.running && overtakes(job) ? job.previous : undefined
}
