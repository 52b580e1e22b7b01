import type { Scope } from '../keys'
import { isOnHold } from './holds'
import { isPaused } from './pauses'
import { isInLine } from './places'
import { busyQueues, jobsOf } from './queue'
import { rateOf } from './rate'
import type { Job, Scheduler } from './state'
import { hasTurn, isDebouncing, isThrottled, isTooSoon } from './turns'

/**
 * What can hold a request up. `turn` is the wait behind others on its key. This file only names the
 * waits. A new one that any request can have also needs a setting in settings/table.ts, a question in
 * turns.ts and a rule in test/model. A feature that holds only its own requests uses `blockedBy`.
 */
export type Wait =
  'pause' | 'retry' | 'retryAfter' | 'debounce' | 'throttle' | 'turn' | 'maxRunning' | 'rateLimit'

/** The jobs of a scope that have no outcome yet, the oldest first on each key. */
export function openJobs(scheduler: Scheduler, scope: Scope): Job[] {
  return busyQueues(scheduler, scope).flatMap(jobsOf)
}

/** The first thing that holds an open job up, or `undefined` while an attempt runs. */
export function waitOf(job: Job): Wait | undefined {
  if (job.phase === 'running') return undefined
  const { blockedBy } = job
  if (blockedBy === 'pause' || isPaused(job.queue.scheduler, job.key)) return 'pause'
  if (isTooSoon(job)) return 'retryAfter'
  if (blockedBy && job.phase !== 'backingOff') return blockedBy
  if (job.isStarted) return (job.phase === 'retryDue' && lineOf(job)) || 'retry'
  if (isDebouncing(job) || willDebounce(job)) return 'debounce'
  if (isThrottled(job)) return 'throttle'
  return (hasTurn(job) && lineOf(job)) || 'turn'
}

/** Which line a job stands in with the jobs of other keys, or the hold on that line. */
function lineOf(job: Job): Wait | undefined {
  const { scheduler } = job.queue
  const [group, rate] = [job.place?.group, rateOf(job)]
  if (group && isInLine(job)) return isOnHold(scheduler, group) ? 'retryAfter' : 'maxRunning'
  if (rate?.line.has(job.key)) return isOnHold(scheduler, rate) ? 'retryAfter' : 'rateLimit'
  return undefined
}

/** Seen from inside its own request action, a job has not begun to wait. */
function willDebounce({ list, queue, settings, isFlushed }: Job): boolean {
  return list === queue.arriving && settings.debounce > 0 && !isFlushed
}
