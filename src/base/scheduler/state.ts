// The scheduler's data. These types refer to each other, and so they stand together.

import type { Attempt, Task } from '../run/attempt'
import type { Failure, Outcome } from '../run/events'
import type { Timer } from '../timer'
import type { Holds } from './holds'
import type { Linked, List } from './list'
import type { Pauses } from './pauses'

/** All that is scheduled in one store. */
export interface Scheduler {
  /** Only keys with work or an open throttle window have a queue. */
  queues: Map<string, Queue>
  /**
   * For each key that has any, the queues of every `key:…` under it. It is kept from when there are
   * many queues until there is none.
   */
  families?: Map<string, Set<Queue>>
  /** Only groups in which a place is taken or awaited. */
  groups: Map<string, Group>
  /** Only groups with a recent attempt under `rateLimit`, or a line for one. */
  rates: Map<string, Rate>
  pauses: Pauses
  holds: Holds
  /** The last number that was given to a queue or a job. */
  serial: number
  onError: (error: unknown) => void
}

/** The requests of one key. Each passes through the lists in order, or skips to the last. */
export interface Queue {
  scheduler: Scheduler
  key: string
  /** Rises in the order in which the queues were made. */
  serial: number
  /** Dispatched, but not yet judged by its policy. */
  arriving: List<Job>
  /** At most one job of each lane, apart from those under `enqueue`. */
  waiting: List<Job>
  /** In the order of their starts. No ordinary job starts beside one with a lane, so those come last. */
  running: List<Job>
  /** Has its outcome, but has not yet reported it. Nothing starts until it has. */
  closing: List<Job>
  /** Set for as long as the throttle window is open, with the lane of the job that opened it. */
  throttle?: { timer: Timer; lane: Job['lane'] }
  isAdvancing: boolean
  onIdle?: (() => void)[]
}

/**
 * Where a job is in its life. It has no phase until its request action has reached the reducers.
 * Between two attempts it is `backingOff`, and then `retryDue` for as long as something holds it.
 */
export type Phase =
  'announced' | 'debouncing' | 'waiting' | 'running' | 'backingOff' | 'retryDue' | 'closed'

/** What a job that a feature holds is said to wait for: `turn` if that is another request. */
export type Block = 'pause' | 'turn' | false | undefined

/** Spans a run of replacements: each hands it to the next. */
export interface MaxWait {
  timer: Timer
  isOver?: boolean
}

/** A request, from dispatch to its outcome. */
export interface Job extends Task, Linked<Job> {
  queue: Queue
  readonly signal: AbortSignal | undefined
  /** The key without the part from `keyBy`. `maxRunning` and `rateLimit` count over it. */
  readonly group: string
  /**
   * A job replaces, drops, pre-empts or overtakes only those of its own lane. Ordinary jobs have
   * none. One that has a lane is under `keepLatest`, and its own waits hold up no other job.
   */
  readonly lane: string | undefined
  /**
   * A plain request has none. A `save` is a draft's or an autosave's, and a `load` is a draft's. Their
   * Retry-After holds the key's saves even if none waits yet, because the next keystroke would bring one.
   */
  readonly role?: 'save' | 'load' | 'write' | undefined
  /** It lines up ahead of the waiting jobs with a higher rank. Most jobs have none, and go last. */
  readonly rank?: number | undefined
  /** It has nothing left to do. It is then cancelled in place of its start or its next attempt. */
  readonly isUnwanted?: boolean
  /** A feature holds this one job, as a pause would. Whoever ends that must call `unblock`. */
  readonly blockedBy?: Block
  /** Rises in the order of dispatch. */
  serial?: number
  phase?: Phase
  /** Whether it has had its `pending`. This outlasts the phases. */
  isStarted?: boolean
  isFlushed?: boolean
  /** See `putFirst`. */
  isPutFirst?: boolean
  /** While it waits, its `overtakeAfter` has passed. While it runs, its `preemptAfter` has. */
  isOverdue?: boolean
  maxWait?: MaxWait
  /** Under `maxRunning`, the place that it has or is in line for. */
  place?: Place
  attempt?: Attempt<Job>
  /** What the present back-off follows. */
  failure?: Failure
  /** Once decided it never changes, and the job starts nothing more. */
  outcome?: Outcome
  /** Times the debounce, and later each back-off. */
  waitTimer?: Timer
  overdueTimer?: Timer
  deadlineTimer?: Timer
  unwatchSignal?: () => void
  /** Set during a back-off that the page can end early. */
  unwatchPage?: (() => void) | undefined
}

/** The places of a key and all its `keyBy` values. */
export interface Group {
  taken: List<Place>
  /** In the order in which they were asked for. */
  line: List<Place>
  isFilling?: boolean
}

/** It is apart from its job so that a replacement can take it over, wherever it stands. */
export interface Place extends Linked<Place> {
  group: Group
  job: Job
}

/** The recent attempts of a key and all its `keyBy` values. */
export interface Rate {
  group: string
  /** One for each attempt that still counts. */
  timers: Set<Timer>
  /** The keys that wait to make an attempt, in the order of their asking, each with its `limit`. */
  line: Map<string, number>
  /** The key that has just been taken from the front of the line. */
  called?: string | undefined
}
