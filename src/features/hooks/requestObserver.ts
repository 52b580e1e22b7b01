// The object under `useRequest`. Each render makes a plan, which changes nothing. Once the render is
// committed, the observer subscribes to the plan's key and carries the plan out.

import { isEqual } from '../../base/equal'
import { definitionOf } from '../../core/request/definition'
import type { RequestHandle } from '../../core/request/handle'
import { findEntry } from '../../core/status/entry'
import { awaitingNewer, idleState } from '../../core/status/state'
import type { KeyEntry, RequestState, StateWithRequests } from '../../core/status/state'
import { answerOf, claimAnswer, isFreshFor } from './answers'
import { LoopCheck } from './loop'
import type { Listener, ObservedKey } from './observedKey'
import { defaultOptions, toReadOptions, type ReadOptions, type UseRequestOptions } from './options'
import { hasResult, previousFor, type PreviousKey } from './previous'
import { findBatcher, findObserved, observe } from './registry'
import { shareUnchanged } from './share'
import { skipToken } from './skipToken'
import type { Subscription } from './subscription'
import { controlsOf, entryAt, statusOf } from './target'
import type { AnyRequest, KeyControls, ObservedStore, Target } from './target'
import { Tracker } from './tracker'
import { recordWanted, reportConflict } from './warnings'

/** The status of the hook's key, with stable functions to control it. */
export interface UseRequestResult<Result, Arg = unknown, RejectValue = unknown>
  extends RequestState<Result, RejectValue>, KeyControls {
  /** The argument that `data` answers, whoever dispatched it. Restored data has none. */
  dataArg?: Arg | undefined
  /** `data` if it answers the hook's present argument, also during a poll or a refetch. */
  currentData?: Result | undefined
  /** Runs the request again. While skipped or unmounted it does nothing and returns `undefined`. */
  refetch: () => RequestHandle<Result, Arg, RejectValue> | undefined
}

type Fields = UseRequestResult<unknown>

/** What one render asks for. */
export interface Plan {
  /** The same object for as long as the argument is equal. There is none while skipped. */
  target?: Target | undefined
  options: ReadOptions
  previous?: PreviousKey | undefined
}

export class RequestObserver {
  readonly tracker = new Tracker<Fields>()
  committed?: Plan
  private isMounted = false
  private observed?: ObservedKey
  private subscription?: Subscription | undefined
  private listener?: Listener
  private watched?: { previous: PreviousKey; stop: () => void } | undefined
  /** For each result that has come while another was shown, what is shown for it. */
  private shared?: WeakMap<object, unknown>
  private readonly loopCheck = new LoopCheck()
  private readonly controls = {
    ...controlsOf(() => this.active()?.target),
    refetch: () => this.refetch(),
  }

  plan(store: ObservedStore, request: AnyRequest, arg: unknown, given?: UseRequestOptions): Plan {
    const options = given ? toReadOptions(given) : defaultOptions
    if (options.skip || arg === skipToken) return { options }
    const { target: last, previous } = this.committed ?? {}
    const isSame = last?.store === store && last.request === request && isEqual(last.arg, arg)
    const { name } = definitionOf(request)
    const target = isSame ? last : { store, request, name, arg, key: request.keyOf(arg) }
    if (!options.keepPreviousData) return { target, options }
    return { target, options, previous: previousFor(target, last, previous) }
  }

  select({ target, options, previous }: Plan, state: StateWithRequests): Fields {
    if (!target) return this.fieldsOf(idleState)
    const entry = findEntry(state, target.key)
    const status = statusOf(entry, target.name)
    // The effect that dispatches comes after the render, which must not show the old outcome.
    const isAboutToRun = this.needsRun(target, options, entry)
    const fields = this.fieldsOf(isAboutToRun ? awaitingNewer(status) : status)

    const standIn = previous && !hasResult(entry, target.name) && previous.selectEntry(state)
    const answer = standIn ? answerOf(standIn, previous.target) : answerOf(entry, target)
    fields.data = this.share(standIn ? statusOf(standIn, target.name).data : status.data)
    if (!answer?.isAssumed) fields.dataArg = answer?.arg
    if (standIn) fields.isStale = fields.data !== undefined
    else if (answer && isEqual(answer.arg, target.arg)) fields.currentData = fields.data
    return fields
  }

  /** Records a committed render. What it returns is called at the next, and on unmount. */
  commit(plan: Plan): () => void {
    this.loopCheck.count(this.committed?.target, plan.target, () => this.tracker.needsRender())
    this.committed = plan
    this.isMounted = true
    if (process.env.NODE_ENV !== 'production') recordWanted(this.subscription, plan.target)
    return () => {
      this.isMounted = false
    }
  }

  /** Listens to a key, until what it returns is called. That also ends its subscription. */
  listen(store: ObservedStore, key: string, listener: Listener): () => void {
    const observed = observe(store, key)
    const stop = observed.listen((canWait) => {
      if (this.watched && !entryAt(observed)) this.watched.previous.isCleared = true
      listener(canWait)
    })
    this.observed = observed
    this.listener = listener

    return () => {
      const { subscription, committed, isMounted } = this
      const mayBeBack =
        isMounted && committed?.target?.store === store && committed.target.key === key
      // `forgotten` is a copy of the previous key's entry, outside the store. A hidden hook does not
      // hear of `clearRequests`, so if it kept the copy, it could come back showing the last user's
      // data.
      if (mayBeBack && this.watched) this.watched.previous.forgotten = undefined
      this.watchPrevious(undefined)
      stop()
      if (subscription && mayBeBack) observed.unsubscribeSoon(subscription)
      else if (subscription) observed.unsubscribe(subscription)
    }
  }

  /** Does what the committed plan asks for and has not been done. */
  carryOut(): void {
    const { observed, committed: { target, options, previous } = {} } = this
    this.watchPrevious(previous)
    if (!target || !options || !observed) return
    const mustRender = this.loopCheck.check(target)
    claimAnswer(target)

    const needsRun = this.needsRun(target, options, entryAt(target))
    const old = this.subscriptionTo(target)
    const subscription = (this.subscription = old ?? observed.subscribe(target, options))
    if (process.env.NODE_ENV !== 'production' && target !== old?.target) {
      reportConflict(subscription, observed.subscriptions, target)
    }
    if (!old) subscription.isFirstRunOpen = observed.takeAbandonedRun(target) || needsRun
    observed.update(subscription, target, options, needsRun)
    if (mustRender) {
      this.tracker.mustRender = true
      this.listener?.(false)
    }
  }

  /** Spreads would be several times slower, and this runs for each row of a list, many times. */
  private fieldsOf(status: RequestState): Fields {
    return Object.assign({ dataArg: undefined, currentData: undefined }, status, this.controls)
  }

  private refetch(): RequestHandle | undefined {
    const subscription = this.active()
    return (
      subscription && findBatcher(subscription.target.store)?.asAppCall(() => subscription.run())
    )
  }

  private active(): Subscription | undefined {
    return this.subscription?.isActive ? this.subscription : undefined
  }

  private subscriptionTo({ store, key }: Target): Subscription | undefined {
    const { subscription } = this
    return subscription && findObserved(store, key)?.subscriptions.has(subscription)
      ? subscription
      : undefined
  }

  private needsRun(target: Target, options: ReadOptions, entry: KeyEntry | undefined): boolean {
    if (this.committed && !this.isMounted) return false
    const started = this.subscriptionTo(target)?.target
    if (started?.request === target.request) return started !== target
    if (findObserved(target.store, target.key)?.hasAbandonedRun(target)) return false
    return options.refetchOnMount || !isFreshFor(entry, target)
  }

  private share(data: unknown): unknown {
    const shown = this.tracker.shown?.fields.data
    if (typeof data !== 'object' || !data || data === shown || !shown) return data
    this.shared ??= new WeakMap()
    if (!this.shared.has(data)) this.shared.set(data, shareUnchanged(data, shown))
    return this.shared.get(data)
  }

  private watchPrevious(previous: PreviousKey | undefined): void {
    if (previous === this.watched?.previous) return
    this.watched?.stop()
    this.watched = previous && this.listener && { previous, stop: previous.listen(this.listener) }
  }
}
