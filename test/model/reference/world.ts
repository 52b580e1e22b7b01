// The model's state: plain arrays and a clock.
import type { Rule } from './notes'
import type { Pause } from '../rules'

/** All that changes. It is JSON, so that two can be compared. */
export interface World {
  now: number
  /** The requests that have not closed, each key's in the order of their turns. */
  jobs: Job[]
  /** The requests that lack nothing but a place under `maxRunning`, the next to get one first. */
  line: number[]
  /** The keys that wait for `rateLimit`, the next first. */
  rateLine: { family: string; key: string; limit: number }[]
  /** The autosaves whose change is unsaved, oldest first. */
  unsaved: number[]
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
  /** The rules that have decided something so far. */
  applied: Rule[]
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
  /** Whether it counts towards `maxRunning`. */
  hasPlace?: boolean
  /** The request that it started beside, by `overtakeAfter`. */
  elder?: number
  /** The changes that an autosave carries, from its start on. */
  changes?: number[]
  /** Whether its autosave had a `discard` while it ran. */
  isDiscarded?: boolean
  /** The outcome that its last attempt would have had, but for the retry. */
  failure?: string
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
    | 'overtakeAfter'
    | 'deadline'
    | 'back-off'
    | 'attempt counts'
    | 'hold on saves'
    | 'hold on a key'
    | 'hold on places'
    | 'hold on attempts'
    | 'timeout'
    | 'idle'
    | 'progress'
    | 'handler'
    | 'result'
}

export const emptyWorld = (): World => ({
  now: 0,
  jobs: [],
  line: [],
  rateLine: [],
  unsaved: [],
  alarms: [],
  pauses: [],
  abortedSignals: {},
  handles: [],
  reached: [],
  timelines: {},
  applied: [],
})

/** A copy that a turn can change. It is many times quicker than a clone by JSON. */
export const copyOf = (world: World): World => ({
  ...world,
  jobs: world.jobs.map((job) => ({ ...job })),
  line: [...world.line],
  rateLine: world.rateLine.map((it) => ({ ...it })),
  unsaved: [...world.unsaved],
  alarms: world.alarms.map((alarm) => ({ ...alarm })),
  abortedSignals: { ...world.abortedSignals },
  handles: [...world.handles],
  reached: [...world.reached],
  timelines: { ...world.timelines },
  applied: [...world.applied],
})
