import type { Scope } from '../keys'
import { addQueue, queuesIn } from './family'
import { createList, toArray } from './list'
import type { Job, Queue, Scheduler } from './state'

export function createScheduler(onError: Scheduler['onError']): Scheduler {
  return {
    queues: new Map(),
    groups: new Map(),
    rates: new Map(),
    pauses: new Map(),
    holds: new Map(),
    serial: 0,
    onError,
  }
}

/** Finds or makes a key's queue. */
export function queueOf(scheduler: Scheduler, key: string): Queue {
  let queue = scheduler.queues.get(key)
  if (!queue) {
    queue = {
      scheduler,
      key,
      serial: ++scheduler.serial,
      arriving: createList(),
      waiting: createList(),
      running: createList(),
      closing: createList(),
      // Fields that are added later would cost each key a second allocation.
      throttle: undefined,
      isAdvancing: false,
    }
    addQueue(queue)
  }
  return queue
}

/** The queues of a scope that have work, the oldest first. */
export function busyQueues(scheduler: Scheduler, scope: Scope): Queue[] {
  return queuesIn(scheduler, scope).filter(isBusy).sort(bySerial)
}

export function isBusy({ arriving, waiting, running, closing }: Queue): boolean {
  return arriving.size + waiting.size + running.size + closing.size > 0
}

/** The jobs that have no outcome yet, the oldest first. */
export function jobsOf({ running, waiting, arriving }: Queue): Job[] {
  return [running, waiting, arriving].flatMap(toArray).sort(bySerial)
}

export function bySerial(one: Job | Queue, other: Job | Queue): number {
  return (one.serial as number) - (other.serial as number)
}
