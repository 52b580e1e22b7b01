import { toAction, type ClosingAction } from '../actions/lifecycle'
import type { Definition } from '../request/action'
import type { AttemptApi } from '../run/attempt'
import { Rejection, type Outcome, type RequestEvent } from '../run/events'
import { isBusy, type Job, type Queue, type Scheduler } from '../scheduler/queue'
import type { ResolvedSettings } from '../settings/resolve'
import { emit, type StoreApi } from './emit'
import type { Config } from './options'

/** The middleware, as it is applied to one store. */
export interface Binding {
  config: Config
  store: StoreApi
  scheduler: Scheduler
  nextId: () => string
}

const rejectWithValue = (value: unknown): Rejection<unknown> => new Rejection(value)

/**
 * A job that calls a request's handler, and tells its events as actions. It is a class because
 * closures would cost memory for each request in flight.
 */
export class RequestJob implements Job {
  declare isStarted?: boolean
  declare outcome?: Outcome
  declare private resolve: (action: ClosingAction) => void
  readonly closing = new Promise<ClosingAction>((resolve) => (this.resolve = resolve))

  constructor(
    private readonly binding: Binding,
    private readonly definition: Definition,
    private readonly arg: unknown,
    private readonly requestId: string,
    readonly queue: Queue,
    readonly settings: ResolvedSettings,
    readonly signal: AbortSignal | undefined,
  ) {}

  get key(): string {
    return this.queue.key
  }

  work({ signal, attempt, delay, progress }: AttemptApi): unknown {
    const { store, config } = this.binding
    return this.definition.handler(this.arg, {
      signal,
      attempt,
      delay,
      progress,
      dispatch: store.dispatch,
      getState: store.getState,
      extra: config.extra,
      requestId: this.requestId,
      rejectWithValue,
    })
  }

  report(event: RequestEvent): void {
    const { arg, requestId, key, binding } = this
    const meta = { arg, requestId, key, busy: isBusy(this.queue) }
    const { type } = this.definition.stages[event.stage]
    const action = toAction(type, event, meta, !!this.isStarted)
    emit(binding.store, action, binding.config.onError)
    if (event === this.outcome) this.resolve(action as ClosingAction)
  }
}
