// The bookkeeping of `rateLimit`. Only the jobs that have the setting count, and only they wait.

import { after, keepAlive } from '../timer'
import { endHold, isOnHold } from './holds'
import type { Job, Rate, Scheduler } from './state'

export function rateOf({ queue, group, settings }: Job): Rate | undefined {
  return settings.rateLimit ? queue.scheduler.rates.get(group) : undefined
}

/** Whether an attempt that asked now would have to wait. */
export function isOverRate(job: Job): boolean {
  const rate = rateOf(job)
  const { rateLimit } = job.settings
  if (!rate || !rateLimit) return false
  return rate.timers.size >= rateLimit.limit || (rate.line.size > 0 && rate.called !== job.key)
}

/** Returns whether the job may make an attempt. If not, its key gets in line. */
export function claimAttempt(job: Job): boolean {
  if (!isOverRate(job)) return true
  const rate = rateOf(job) as Rate
  rate.line.set(job.key, (job.settings.rateLimit as { limit: number }).limit)
  if (rate.line.size === 1) reviewTimers(rate)
  return false
}

/** Counts an attempt for the next `per` milliseconds. `wake` is to start what can start on a key. */
export function countAttempt(job: Job, wake: (scheduler: Scheduler, key: string) => void): void {
  const { rateLimit } = job.settings
  if (!rateLimit) return
  const {
    group,
    queue: { scheduler },
  } = job
  const rate = rateOf(job) ?? { group, timers: new Set(), line: new Map() }
  scheduler.rates.set(group, rate)
  const timer = after(rateLimit.per, () => {
    rate.timers.delete(timer)
    serveRate(scheduler, rate, wake)
  })
  rate.timers.add(timer)
  keepAlive(timer, rate.line.size > 0)
}

/** Calls up the keys in line for as long as there is room. One that cannot start yet loses its position. */
export function serveRate(
  scheduler: Scheduler,
  rate: Rate,
  wake: (scheduler: Scheduler, key: string) => void,
): void {
  const wasAwaited = rate.line.size > 0
  for (const [key, limit] of rate.line) {
    if (rate.timers.size >= limit || isOnHold(scheduler, rate)) break
    rate.line.delete(key)
    rate.called = key
    wake(scheduler, key)
    rate.called = undefined
  }
  if (rate.line.size === 0) tidy(scheduler, rate, wasAwaited)
}

/** Takes a closed job's key out of the line, unless another job there may need its position. */
export function leaveRate(job: Job): void {
  const rate = rateOf(job)
  const { scheduler, waiting, running } = job.queue
  const hasLeft = waiting.size + running.size === 0 && rate?.line.delete(job.key)
  if (hasLeft && rate?.line.size === 0) tidy(scheduler, rate, true)
}

function tidy(scheduler: Scheduler, rate: Rate, wasAwaited: boolean): void {
  endHold(scheduler, rate)
  if (wasAwaited) reviewTimers(rate)
  if (rate.timers.size === 0 && scheduler.rates.get(rate.group) === rate)
    scheduler.rates.delete(rate.group)
}

function reviewTimers({ timers, line }: Rate): void {
  for (const timer of timers) keepAlive(timer, line.size > 0)
}
