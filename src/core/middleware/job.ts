import { covers } from '../../base/keys'
import type { AttemptApi } from '../../base/run/attempt'
import { setCacheOf } from '../../base/run/cache'
import { Rejection, type RequestEvent } from '../../base/run/events'
import { isBusy } from '../../base/scheduler/queue'
import type { Job, Queue } from '../../base/scheduler/state'
import type { ResolvedSettings } from '../../base/settings/resolve'
import { toAction, type ClosingAction } from '../actions/lifecycle'
import { traitOf, type Attachment, type Definition } from '../request/definition'
import type { RequestApi } from '../request/handler'
import type { Binding } from './binding'
import { emit } from './emit'
import { extensionsOf, sendAction, type RequestJob } from './extension'
import { beginRefresh } from './freshness'
import { watchedApi } from './warnings/handlers'

const rejectWithValue = (value: unknown): Rejection<unknown> => new Rejection(value)

/**
 * A job that calls a request's handler, and tells its events as actions. It is a class because
 * closures would cost memory for each request in flight.
 */
export class HandlerJob implements RequestJob {
  // Jobs that gain their fields in different orders have different shapes, which slows every read.
  serial = 0
  list: Job['list'] = undefined
  previous: Job['previous'] = undefined
  next: Job['next'] = undefined
  phase: Job['phase'] = undefined
  isStarted = false
  isOverdue = false
  waitTimer: Job['waitTimer'] = undefined
  attempt: Job['attempt'] = undefined
  outcome: Job['outcome'] = undefined
  readonly lane: string | undefined
  private endRefresh: (() => void) | undefined = undefined
  declare private resolve: (action: ClosingAction) => void
  readonly closing = new Promise<ClosingAction>((resolve) => (this.resolve = resolve))

  constructor(
    readonly binding: Binding,
    readonly attachment: Attachment,
    public arg: unknown,
    readonly requestId: string,
    readonly queue: Queue,
    readonly settings: ResolvedSettings,
  ) {
    this.lane = traitOf(attachment.definition, 'lane')
  }

  get definition(): Definition {
    return this.attachment.definition
  }

  get signal(): AbortSignal | undefined {
    return this.attachment.signal
  }

  get key(): string {
    return this.queue.key
  }

  get group(): string {
    return this.definition.key
  }

  /** The key of a line that several writes share would not tell which of them has failed. */
  get label(): string {
    const { name } = this.definition
    return this.role === 'write' && !covers(name, this.key) ? name : this.key
  }

  get rank(): number | undefined {
    return this.attachment.rank
  }

  get role(): Job['role'] {
    return traitOf(this.definition, 'role')
  }

  get isUnwanted(): boolean {
    if (this.attachment.owner?.isGone) return true
    return extensionsOf(this.definition).some(({ isUnwanted }) => isUnwanted?.(this))
  }

  get blockedBy(): Job['blockedBy'] {
    for (const { blockedBy } of extensionsOf(this.definition)) {
      const block = blockedBy?.(this)
      if (block) return block
    }
    return false
  }

  work({ signal, attempt, delay, progress }: AttemptApi): unknown {
    const { store, config, staleScopes } = this.binding
    this.endRefresh = beginRefresh(staleScopes, this.key, this.definition.name)
    const mustBeFresh = this.attachment.isRefetch || this.role === 'load' || this.endRefresh
    const cache = mustBeFresh ? 'no-cache' : 'default'
    setCacheOf(signal, cache)
    const api: RequestApi = {
      signal,
      cache,
      attempt,
      delay,
      progress,
      dispatch: store.dispatch,
      getState: store.getState,
      extra: config.extra,
      requestId: this.requestId,
      rejectWithValue,
    }
    for (const { onAttempt } of extensionsOf(this.definition)) onAttempt?.(this, api)
    const given = process.env.NODE_ENV !== 'production' ? watchedApi(this, api) : api
    return this.definition.handler(this.arg, given)
  }

  report(event: RequestEvent): void {
    if (event.stage === 'fulfilled') this.endRefresh?.()
    for (const { argAtStart } of extensionsOf(this.definition)) {
      if (argAtStart && event.stage === 'pending') this.arg = argAtStart(this)
    }
    const { arg, requestId, key, binding } = this
    const meta = { arg, requestId, key, busy: isBusy(this.queue) }
    const { type } = this.definition.stages[event.stage]
    sendAction(this, toAction(type, event, meta, this.isStarted), (action) => {
      emit(binding.store, action, binding.config.onError)
      if (event === this.outcome) this.resolve(action as ClosingAction)
    })
  }
}
