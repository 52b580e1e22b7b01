// One job, or a pair, apart from the lists that they are in.

import { policiesThatGiveWay } from './policies'
import type { Job } from './state'

export function hasLane(job: Job | undefined): job is Job & { lane: string } {
  return job?.lane !== undefined
}

export function isClosed({ phase }: Job): boolean {
  return phase === 'closed'
}

export function isBetweenAttempts({ phase }: Job): boolean {
  return phase === 'backingOff' || phase === 'retryDue'
}

export function givesWay({ settings }: Job): boolean {
  return policiesThatGiveWay[settings.policy]
}

/** Whether the newer of two jobs on a key makes the older one obsolete. */
export function areRivals(one: Job, other: Job): boolean {
  return one.lane === other.lane && givesWay(one) && givesWay(other)
}

/** Whether it takes part in overtaking, on either side. */
export function overtakes({ settings }: Job): boolean {
  return settings.overtakeAfter !== false
}

/** Makes the attempt that runs, or is next, the job's last. */
export function stopRetrying(job: Job): void {
  job.settings = { ...job.settings, retry: { limit: 0 } }
}

/** Stops the timers of the phase that it leaves. */
export function clearWaits(job: Job): void {
  clearTimeout(job.waitTimer)
  clearTimeout(job.overdueTimer)
  clearTimeout(job.maxWait?.timer)
  job.unwatchPage?.()
}
