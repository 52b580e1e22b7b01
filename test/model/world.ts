// The model's state: plain arrays and a clock.
import type { Pause } from './rules'

/** All that changes. It is JSON, so that it can be copied where timers tie. */
export interface World {
  now: number
  /** The requests that have not closed, oldest first. */
  jobs: Job[]
  alarms: Alarm[]
  pauses: Pause[]
  /** The outcome that each aborted caller's signal gives. */
  abortedSignals: Record<number, string>
  /** The requests whose `dispatch` has returned. */
  handles: number[]
  /** The places that each request has reached, as "id place". */
  reached: string[]
  /** The prediction: for each request, lines such as "attempt 1 @150". */
  timelines: Record<number, string[]>
  /** Set once the outcome depends on an order that nothing promises. */
  isUnpredictable?: boolean
}

export interface Job {
  id: number
  key: string
  state: 'announcing' | 'arrived' | 'waiting' | 'running' | 'backing off' | 'due for retry'
  attempt: number
  /** Whether `maxWait` has passed for this unbroken run of replacements. */
  isOverdue?: boolean
  isFlushed?: boolean
  /** Set once the outcome is decided, until the closing action tells it. */
  outcome?: string
}

export interface Alarm {
  at: number
  id: number
  key: string
  kind:
    | 'debounce'
    | 'maxWait'
    | 'throttle'
    | 'preemptAfter'
    | 'deadline'
    | 'back-off'
    | 'timeout'
    | 'idle'
    | 'progress'
    | 'handler'
    | 'result'
}

export const emptyWorld = (): World => ({
  now: 0,
  jobs: [],
  alarms: [],
  pauses: [],
  abortedSignals: {},
  handles: [],
  reached: [],
  timelines: {},
})
