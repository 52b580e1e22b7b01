// What the control actions do to all the queues of a scope.

import type { Scope } from '../keys'
import { reviewPlace } from './flow'
import { endHoldsOfKeys } from './holds'
import { openJobs } from './inspect'
import { addPause, liftPause, type Holder } from './pauses'
import { busyQueues } from './queue'
import type { Queue, Scheduler } from './state'
import { cancel, flush, unblock } from './verbs'

/**
 * Code that awaits a handle needs some turns of the microtask queue to dispatch its follow-up.
 * A timer would cover any number of turns, but would never fire under fake timers.
 */
const FOLLOW_UP_TURNS = 64

export function abortAll(scheduler: Scheduler, scope: Scope): void {
  cancel(openJobs(scheduler, scope))
}

/** What the server has asked of one user does not bind the next. */
export function clearAll(scheduler: Scheduler, scope: Scope): void {
  endHoldsOfKeys(scheduler, scope)
  abortAll(scheduler, scope)
}

export function flushAll(scheduler: Scheduler, scope: Scope): void {
  flush(openJobs(scheduler, scope))
}

export function pause(scheduler: Scheduler, scope: Scope, holder: Holder): void {
  addPause(scheduler.pauses, scope, holder)
  openJobs(scheduler, scope).forEach(reviewPlace)
}

export function resume(scheduler: Scheduler, scope: Scope, holder: Holder): void {
  liftPause(scheduler.pauses, scope, holder)
  unblock(scheduler, scope)
}

export async function idle(scheduler: Scheduler, scope: Scope): Promise<void> {
  const whenDone = (queue: Queue): Promise<void> =>
    new Promise((resolve) => (queue.onIdle ??= []).push(resolve))
  do {
    await Promise.all(busyQueues(scheduler, scope).map(whenDone))
    for (let turn = 0; turn < FOLLOW_UP_TURNS; turn++) await Promise.resolve()
  } while (busyQueues(scheduler, scope).length > 0)
}
