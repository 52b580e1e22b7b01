// The script of one random test, as plain data that both the store and the model play.
import type { Policy } from 'redux-keep-latest'

export interface Scenario extends Setup {
  steps: Step[]
}

/** The store and the requests that a scenario defines. */
export interface Setup {
  defaults: Settings
  keys: Record<string, Settings>
  creators: Creator[]
}

export interface Settings {
  policy?: Policy
  debounce?: number
  maxWait?: number | false
  throttle?: number
  preemptAfter?: number | false
  overtakeAfter?: number | false
  maxRunning?: number
  rateLimit?: { limit: number; per: number }
  concurrency?: number
  maxQueue?: number
  timeout?: number | false
  idleTimeout?: number | false
  deadline?: number | false
  retry?: number | Retry
}

export interface Retry {
  limit: number
  delay?: number
  maxDelay?: number
  /** What the `when` callback does. */
  when?: 'always' | 'once' | 'throws'
}

export interface Creator {
  key: string
  /** Whether it has a `keyBy`, which takes the request's `item`. */
  isKeyed: boolean
  /** Whether it is made by `createAutosave`. */
  isSave?: boolean
  settings: Settings
}

/** Commands that follow each other run in the same tick. Only `wait` lets promises settle. */
export type Step = Command | { type: 'wait'; ms: number }

export type Command =
  | { type: 'dispatch'; request: Request }
  | { type: 'abortHandle'; id: number }
  | { type: 'abortSignal'; signal: number; asTimeout: boolean }
  | { type: Control; key?: string }
  | { type: 'discard'; creator: number; item: number }
  | { type: 'setWallClock'; to: number }

export type Control = 'abort' | 'clear' | 'flush' | 'pause' | 'resume' | 'whenIdle'

export interface Request {
  id: number
  creator: number
  item: number
  overrides: Settings
  /** Which of the caller's signals it carries. */
  signal?: number
  /** What the handler does on each attempt. The last entry stands for all later ones. */
  attempts: Attempt[]
  reactions: Reaction[]
  fault?: Fault
}

export interface Attempt {
  outcome: 'resolve' | 'reject' | 'rejectWithValue' | 'hang'
  /** Milliseconds until the outcome. With 0 the handler returns or throws at once. */
  after: number
  /** Whether it waits with `api.delay`, or on a timer of its own that ignores the signal. */
  heedsSignal: boolean
  /** When it calls `progress`, in milliseconds from its start, even if it has ended by then. */
  progress: number[]
  status?: number
  retryAfterSeconds?: number
}

/** A request's actions, with the four closing ones under one name. */
export type Phase = 'request' | 'pending' | 'progress' | 'retrying' | 'closing'

/** Application code that can run while the middleware is on the stack. */
export type Place =
  `${'subscriber' | 'listener'} on ${Phase}` | 'handler start' | 'handler end' | 'abort listener'

/** A command that runs the first time that its request reaches a place. */
export interface Reaction {
  from: Place
  command: Command
}

/** An error thrown on each of a request's actions of one phase. */
export type Fault = `${'reducer' | 'subscriber'} on ${Phase}`

/** Every request in these steps, those that reactions dispatch included. */
export function requestsIn(steps: Step[]): Request[] {
  return steps.flatMap((step) =>
    step.type === 'dispatch'
      ? [step.request, ...requestsIn(step.request.reactions.map(({ command }) => command))]
      : [],
  )
}

export function attemptOf({ attempts }: Request, number: number): Attempt {
  return attempts[number - 1] ?? attempts.at(-1)!
}
