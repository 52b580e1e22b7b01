import { checkDuration } from '../checks'
import { toError } from '../errors/errors'
import type { ResolvedSettings } from '../settings/resolve'
import { after, setLimit, type Timer } from '../timer'
import { Rejection, rejected, timedOut } from './events'
import type { Outcome, Progress, RequestEvent } from './events'

const PROGRESS_INTERVAL = 100

/** What a handler is given for the length of one attempt. */
export interface AttemptApi {
  /** Aborts when the attempt times out or the request is aborted. Pass it to the transport. */
  signal: AbortSignal
  /** The number of this attempt, from 1. */
  attempt: number
  /** Waits `ms` milliseconds. Rejects on abort. Its timer never outlives the attempt. */
  delay: (ms: number) => Promise<void>
  /** Restarts the idle timer and dispatches `progress`, at most about ten times a second. */
  progress: (loaded: number, total?: number) => void
}

/** The work that attempts are made at. */
export interface Task {
  key: string
  /** What its errors call it. */
  readonly label: string
  settings: ResolvedSettings
  work: (api: AttemptApi) => unknown
  /** Never throws, but may run any code, including code that ends the task. */
  report: (event: RequestEvent) => void
}

/** One call of a handler, with its signal and timers. */
export interface Attempt<Of extends Task = Task> {
  task: Of
  number: number
  controller: AbortController
  onEnd(this: void, attempt: Attempt<Of>, outcome: Outcome): void
  isOver: boolean
  /** Why the signal was aborted. Not every platform keeps that in `signal.reason`. */
  abortError?: Error
  timeoutTimer?: Timer
  idleTimer?: Timer
  progressTimer?: Timer
  unsentProgress?: Progress
  delays?: Map<Timer, (error: Error) => void>
}

/**
 * `onEnd` hears of a result, a failure or a time limit, never synchronously, and must answer
 * with `endAttempt`.
 */
export function createAttempt<Of extends Task>(
  task: Of,
  number: number,
  onEnd: Attempt<Of>['onEnd'],
): Attempt<Of> {
  return {
    task,
    number,
    controller: new AbortController(),
    onEnd,
    isOver: false,
    // Fields that are added later would cost each attempt a second allocation.
    timeoutTimer: undefined,
    idleTimer: undefined,
  }
}

export function runAttempt(attempt: Attempt): void {
  const fail = (thrown: unknown): void => {
    settle(attempt, rejected(thrown))
  }

  startLimit(attempt, 'timeout')
  startLimit(attempt, 'idleTimeout')
  try {
    const result = attempt.task.work({
      signal: attempt.controller.signal,
      attempt: attempt.number,
      delay: (ms) => delay(attempt, ms),
      progress: (loaded, total) => {
        progress(attempt, { loaded, total })
      },
    })
    Promise.resolve(result).then((payload) => {
      if (payload instanceof Rejection) fail(payload)
      else settle(attempt, { stage: 'fulfilled', payload })
    }, fail)
  } catch (thrown) {
    // Failing later, as an async handler does, keeps a queue of failures off the call stack.
    void Promise.resolve().then(() => {
      fail(thrown)
    })
  }
}

function settle(attempt: Attempt, outcome: Outcome): void {
  // The last figure of a finished transfer must not be lost to the rate limit.
  if (outcome.stage === 'fulfilled') sendProgress(attempt)
  if (!attempt.isOver) attempt.onEnd(attempt, outcome)
}

/** Releases the attempt's timers, and aborts its signal unless the handler ended it itself. */
export function endAttempt(attempt: Attempt, outcome: Outcome): void {
  if (attempt.isOver) return
  attempt.isOver = true
  attempt.unsentProgress = undefined
  clearTimeout(attempt.timeoutTimer)
  clearTimeout(attempt.idleTimer)
  clearTimeout(attempt.progressTimer)

  const error = 'reason' in outcome ? toError(outcome.error) : undefined
  attempt.abortError = error
  attempt.delays?.forEach((reject, timer) => {
    clearTimeout(timer)
    if (error) reject(error)
  })
  if (error) attempt.controller.abort(error)
}

function startLimit(attempt: Attempt, name: 'timeout' | 'idleTimeout'): void {
  const timer = name === 'timeout' ? 'timeoutTimer' : 'idleTimer'
  setLimit(attempt, timer, attempt.task.settings[name], () => {
    const { label, settings } = attempt.task
    const reason = name === 'timeout' ? name : 'idle'
    attempt.onEnd(attempt, timedOut(reason, label, `${name} of ${settings[name]} ms`))
  })
}

function progress(attempt: Attempt, latest: Progress): void {
  if (attempt.isOver) return
  clearTimeout(attempt.idleTimer)
  startLimit(attempt, 'idleTimeout')
  attempt.unsentProgress = latest
  if (attempt.progressTimer === undefined) sendProgress(attempt)
}

/** Reports the latest figure, if there is one, and holds back the next for an interval. */
function sendProgress(attempt: Attempt): void {
  const payload = attempt.unsentProgress
  if (!payload) return
  attempt.unsentProgress = undefined
  attempt.progressTimer ??= after(PROGRESS_INTERVAL, () => {
    attempt.progressTimer = undefined
    sendProgress(attempt)
  })
  attempt.task.report({ stage: 'progress', payload })
}

function delay(attempt: Attempt, ms: number): Promise<void> {
  checkDuration(ms, 'delay')
  const waiting = new Promise<void>((resolve, reject) => {
    if (attempt.abortError) reject(attempt.abortError)
    if (attempt.isOver) return
    const delays = (attempt.delays ??= new Map())
    const timer = after(ms, () => {
      delays.delete(timer)
      resolve()
    })
    delays.set(timer, reject)
  })
  // An abort must not turn a delay that nobody awaits yet into an unhandled rejection.
  waiting.catch(() => undefined)
  return waiting
}
