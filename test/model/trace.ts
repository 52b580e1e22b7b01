// What an application could observe while a scenario plays.
import { isFulfilled, isPending, isRejected } from '@reduxjs/toolkit'
import type { ClosingAction, LifecycleAction, RequestState } from 'redux-keep-latest'
import { covers, describeArg, pausesAfter, type Pause } from './rules'
import type { Command, Fault, Phase, Place } from './scenario'

/** The argument of every request. */
export interface Arg {
  item: number
  /** The request's id. Autosaves merge these by joining them, so that order and repeats show. */
  changes: number[]
}

/** A lifecycle action, as it reached the reducers. */
export interface Seen {
  id: number
  at: number
  phase: Phase
  action: LifecycleAction
  openAfter: Open[]
  isPaused: boolean
  /** What a subscriber then read from the slice. None is called if a reducer throws. */
  status?: RequestState['status']
}

/** A request that has had its `request` action, and no closing one yet. */
export interface Open {
  id: number
  key: string
  since: number
  isStarted: boolean
}

/** One run of a handler. */
export interface Call {
  id: number
  attempt: number
  at: number
  requestId: string
  signal: AbortSignal
  /** The latest action of its request when it was called. */
  calledAfter: Seen
  wasPaused: boolean
  /** The other requests that had an attempt running when it was called. */
  beside: number[]
  /** The figures that it gave to `progress` before it ended, and the actions that told of them. */
  figures: number[]
  reports: Seen[]
  /** Whether it returned or threw before its signal was aborted. */
  isFinished?: boolean
  /** The `retrying` or closing action that ended it. */
  ending?: LifecycleAction
}

type Thrower = Fault | 'retry.when'
type Receiver = 'caller' | 'onError'

export class Trace {
  actions: Seen[] = []
  calls: Call[] = []
  /** Oldest first. Replaced on each change, so that an earlier one can be kept. */
  open: Open[] = []
  /** How each key's last request ended, and its last result, since it was last cleared. */
  keys = new Map<string, { outcome?: string; result?: unknown }>()
  lastStarts = new Map<string, Seen>()
  /** A global loading counter, kept with RTK's own matchers. */
  pendingCount = 0
  handles = new Map<number, { requestId: string; settledWith?: ClosingAction }>()
  idleWaits: { scope?: string; openWhenResolved?: Open[] }[] = []
  /** The errors that were thrown or received. One with no `fault` is not the application's. */
  errors = new Map<unknown, { fault?: Thrower; to: Receiver[] }>()
  /** The places from which a command was run. */
  reactions: Place[] = []
  /** Each request's story, in the words that the model uses. */
  timelines: Record<number, string[]> = {}
  /** The scenario's id for each `requestId`. */
  ids = new Map<string, number>()
  private pauses: Pause[] = []

  addCommand(command: Command, from?: Place) {
    if (from) this.reactions.push(from)
    this.pauses = pausesAfter(command, this.pauses)
  }

  addAction(action: LifecycleAction): Seen {
    const { key, requestId, keepLatest: stage } = action.meta
    const arg = action.meta.arg as Arg
    if (stage === 'request') this.ids.set(requestId, arg.changes[0]!)
    const id = this.ids.get(requestId)!
    const phase = /fulfilled|rejected|timeout|aborted/.test(stage) ? 'closing' : (stage as Phase)
    const at = performance.now()

    if (phase === 'request') {
      this.open = [...this.open, { id, key, since: at, isStarted: false }]
      if (!this.keys.has(key)) this.keys.set(key, {})
    } else if (phase === 'pending') {
      this.open = this.open.map((open) => (open.id === id ? { ...open, isStarted: true } : open))
    } else if (phase === 'closing') {
      this.open = this.open.filter((open) => open.id !== id)
      const result = stage === 'fulfilled' ? id : this.keys.get(key)?.result
      this.keys.set(key, { outcome: stage, result })
    }
    if (isPending(action)) this.pendingCount++
    if (isFulfilled(action) || isRejected(action)) this.pendingCount--

    const seen = { id, at, phase, action, openAfter: this.open, isPaused: this.isPaused(key) }
    const call = this.calls.findLast((call) => call.id === id)
    this.actions.push(seen)
    if (phase === 'pending') this.lastStarts.set(key, seen)
    if (phase === 'progress') call?.reports.push(seen)
    else {
      if (call) call.ending ??= action
      this.addLine(id, inWords(action), arg)
    }
    return seen
  }

  addClear(scope: string | undefined) {
    for (const key of this.keys.keys()) if (covers(scope, key)) this.keys.set(key, {})
  }

  addCall(given: Pick<Call, 'id' | 'attempt' | 'requestId' | 'signal'>, arg: Arg): Call {
    const calledAfter = this.actionsOf(given.id).at(-1)!
    const wasPaused = this.isPaused(calledAfter.action.meta.key)
    const beside = this.calls.filter(({ ending }) => !ending).map(({ id }) => id)
    const call = {
      ...given,
      at: performance.now(),
      calledAfter,
      wasPaused,
      beside,
      figures: [],
      reports: [],
    }
    this.calls.push(call)
    this.addLine(call.id, `attempt ${call.attempt}`, arg)
    return call
  }

  /** Makes an error for application code to throw. */
  addError(fault: Thrower): Error {
    const error = new Error(`Thrown by ${fault}`)
    this.errors.set(error, { fault, to: [] })
    return error
  }

  receiveError(error: unknown, receiver: Receiver) {
    if (!this.errors.has(error)) this.errors.set(error, { to: [] })
    this.errors.get(error)!.to.push(receiver)
  }

  isPaused(key: string): boolean {
    return this.pauses.some(({ scope }) => covers(scope, key))
  }

  get hasPause(): boolean {
    return this.pauses.length > 0
  }

  actionsOf(id: number): Seen[] {
    return this.actions.filter((seen) => seen.id === id)
  }

  drawnDelay(id: number, attempt: number): number | undefined {
    for (const { meta } of this.actionsOf(id).map(({ action }) => action)) {
      if (meta.keepLatest === 'retrying' && meta.attempt === attempt) return meta.delay
    }
    return undefined
  }

  toString() {
    return this.actions
      .map(({ id, at, action }) => `@${at} #${id} on ${action.meta.key}: ${inWords(action)}`)
      .join('\n')
  }

  private addLine(id: number, line: string, { changes }: Arg) {
    ;(this.timelines[id] ??= []).push(`${line}${describeArg(id, changes)} @${performance.now()}`)
  }
}

/** An action in a few words, such as "aborted superseded". */
export function inWords(action: LifecycleAction): string {
  const { meta } = action
  switch (meta.keepLatest) {
    case 'retrying':
      return `retrying in ${meta.delay}`
    case 'timeout':
    case 'aborted':
      return `${meta.keepLatest} ${meta.reason}`
    case 'rejected':
      if (meta.rejectedWithValue) return 'rejected with value'
      return `rejected ${'error' in action && action.error.name}`
    default:
      return meta.keepLatest
  }
}
