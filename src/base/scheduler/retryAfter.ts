// What a failure's Retry-After holds. A line that is empty gets no hold, and loses it once it empties,
// so a request that the user makes afterwards goes at once.

import { serializeError } from '../errors/errors'
import type { Failure } from '../run/events'
import { hold } from './holds'
import { findLast } from './list'
import { rateOf } from './rate'
import type { Group, Job, Rate } from './state'

/** How to start what each kind of hold has kept waiting. */
export interface Starters {
  onKey: (key: string) => void
  inGroup: (group: Group) => void
  atRate: (rate: Rate) => void
}

export function heedRetryAfter(job: Job, failure: Failure, start: Starters): void {
  const { retryAfter: ms } = failure.withValue ? serializeError(failure.thrown) : failure.error
  if (!ms) return
  const { queue, key } = job
  const { scheduler } = queue
  const isWaiting = (test: (other: Job) => boolean): boolean => !!findLast(queue.waiting, test)
  const [group, rate] = [scheduler.groups.get(job.group), rateOf(job)]
  const startOnKey = (): void => {
    start.onKey(key)
  }

  const isOfSaver = job.role === 'save' || job.role === 'load'
  if (isOfSaver || isWaiting(({ role }) => role === 'save')) hold(scheduler, key, ms, startOnKey)
  if (isWaiting(({ settings }) => settings.policy === 'enqueue'))
    hold(scheduler, queue, ms, startOnKey)
  if (group?.line.size)
    hold(scheduler, group, ms, () => {
      start.inGroup(group)
    })
  if (rate?.line.size)
    hold(scheduler, rate, ms, () => {
      start.atRate(rate)
    })
}
