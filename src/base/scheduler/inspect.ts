import type { Scope } from '../keys'
import { isInLine } from './places'
import { busyQueues, jobsOf } from './queue'
import type { Job, Scheduler } from './state'
import { hasTurn, isDebouncing, isHeld, isThrottled } from './turns'

/** What can hold a request up. `turn` is the wait behind others on its key. */
export type Wait = 'pause' | 'retry' | 'debounce' | 'throttle' | 'turn' | 'maxRunning'

/** The jobs of a scope that have no outcome yet, the oldest first on each key. */
export function openJobs(scheduler: Scheduler, scope: Scope): Job[] {
  return busyQueues(scheduler, scope).flatMap(jobsOf)
}

/** The first thing that holds an open job up, or `undefined` while an attempt runs. */
export function waitOf(job: Job): Wait | undefined {
  if (job.phase === 'running') return undefined
  if (isHeld(job)) return 'pause'
  if (job.isStarted) return isInLine(job) ? 'maxRunning' : 'retry'
  if (isDebouncing(job) || willDebounce(job)) return 'debounce'
  if (isThrottled(job)) return 'throttle'
  return isInLine(job) && hasTurn(job) ? 'maxRunning' : 'turn'
}

/** Seen from inside its own request action, a job has not begun to wait. */
function willDebounce({ list, queue, settings, isFlushed }: Job): boolean {
  return list === queue.arriving && settings.debounce > 0 && !isFlushed
}
