import { serializeError, type RequestError } from '../errors/errors'

/** Which limit ran out: `timeout`, `idleTimeout` or `deadline`. */
export type TimeoutReason = 'timeout' | 'idle' | 'deadline'

/** Why a request was aborted. Only `cancelled` is the app's own doing. */
export type AbortReason = 'superseded' | 'preempted' | 'dropped' | 'cancelled'

/** How far a transfer has come, in a unit of the handler's choice. */
export interface Progress {
  loaded: number
  total: number | undefined
}

export interface Failure {
  stage: 'rejected' | 'timeout' | 'aborted'
  error: RequestError
  /** Present when the request was stopped from outside its handler. */
  reason?: TimeoutReason | AbortReason
  /** Present when the handler failed: what it threw, or gave to `rejectWithValue`. */
  thrown?: unknown
  withValue?: boolean
}

/** How an attempt or a request ended. */
export type Outcome = { stage: 'fulfilled'; payload: unknown } | Failure

/** Everything that can happen to a request once it is dispatched. */
export type RequestEvent =
  | { stage: 'pending' }
  | { stage: 'progress'; payload: Progress }
  | { stage: 'retrying'; error: RequestError; attempt: number; delay: number }
  | Outcome

/** What `rejectWithValue` makes. Return it or throw it. */
export class Rejection<Value> {
  /** Keeps a result that happens to have a `value` from passing for a rejection. */
  declare private readonly brand: never

  constructor(readonly value: Value) {}
}

/** An error that is thrown as a `Rejection`, so that no `retry` repeats it. */
export class FinalError extends Rejection<Error> {}

export function rejected(thrown: unknown): Failure {
  return thrown instanceof Rejection
    ? {
        stage: 'rejected',
        error: serializeError(thrown instanceof FinalError ? thrown.value : 'Rejected'),
        thrown: thrown.value,
        withValue: true,
      }
    : { stage: 'rejected', error: serializeError(thrown), thrown }
}

export function aborted(reason: AbortReason, message = `The request was ${reason}`): Failure {
  return { stage: 'aborted', reason, error: { name: 'AbortError', message } }
}

export function timedOut(reason: TimeoutReason, label: string, limit: string): Failure {
  const message = `Request "${label}" exceeded its ${limit}`
  return { stage: 'timeout', reason, error: { name: 'TimeoutError', message } }
}

export function queueFull(label: string, maxQueue: number): Failure {
  const message = `Request "${label}" exceeded its maxQueue of ${maxQueue}`
  return { stage: 'rejected', error: { name: 'QueueFullError', message } }
}

/** The outcome that a caller's aborted signal stands for. */
export function signalled(label: string, signal: AbortSignal): Failure {
  return (signal.reason as Partial<Error> | undefined)?.name === 'TimeoutError'
    ? timedOut('deadline', label, "signal's deadline")
    : aborted('cancelled')
}
