// All that a feature can do to the scheduler, and ask of it. The rest of this folder is closed to
// features, because only these functions keep the rules at the top of flow.ts.

import type { Scope } from '../keys'
import { aborted } from '../run/events'
import { advance, closeAll, reviewPlace, wake } from './flow'
import { claimPlace, grant } from './places'
import { busyQueues } from './queue'
import type { Job, Scheduler } from './state'
import { hasTurn } from './turns'

export { afterHold, endHold, hold, isOnHold, setAwaited } from './holds'
export { waitOf, type Wait } from './inspect'
export { stopRetrying } from './job'
export { isPaused, listPauses } from './pauses'
export { rush } from './rush'
export type { Block } from './state'

/** Whether a job's first attempt, or its retry, would start now but for its `blockedBy`. */
export function isDue(job: Job): boolean {
  return job.isStarted ? job.phase === 'retryDue' : hasTurn(job)
}

/** Whether another job waits behind one that is waiting. */
export function hasFollower(job: Job): boolean {
  return !!job.next
}

/** Ends these jobs as `cancelled`. None of them starts in a place that another of them frees. */
export function cancel(jobs: Job[]): void {
  closeAll(jobs, aborted('cancelled'))
}

/** Ends the debounce and throttle waits of these jobs. */
export function flush(jobs: Job[]): void {
  for (const job of jobs) job.isFlushed = true
  for (const { scheduler, key } of new Set(jobs.map(({ queue }) => queue))) wake(scheduler, key)
}

/**
 * Has an arriving job line up ahead of a job of another lane that is debouncing. Behind that job, it
 * would end its debounce. Call it while the request action is on its way to the reducers.
 */
export function putFirst(job: Job): void {
  job.isPutFirst = true
}

/** Lets a job go over its `maxRunning`. It still counts against the jobs that follow. */
export function skipLine(job: Job): void {
  if (job.outcome) return
  claimPlace(job)
  if (job.place) grant(job.place)
  reviewPlace(job)
  advance(job.queue)
}

/** Starts or retries the jobs of a scope that a pause, or their `blockedBy`, no longer holds. */
export function unblock(scheduler: Scheduler, scope: Scope): void {
  for (const { key } of busyQueues(scheduler, scope)) wake(scheduler, key)
}

/** Calls `callback` once, when the job's key has no work left. */
export function whenAtRest({ queue }: Job, callback: () => void): void {
  ;(queue.onIdle ??= []).push(callback)
}
