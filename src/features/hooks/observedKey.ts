import { isEqual } from '../../base/equal'
import { watchPage, type PageEvent } from '../../base/page'
import { cancel } from '../../base/scheduler/verbs'
import { after, keepAlive, type Timer } from '../../base/timer'
import { withBinding } from '../../core/middleware/binding'
import { jobsOn } from '../../core/middleware/jobs'
import type { Owner } from '../../core/request/definition'
import { entryAction } from '../../core/status/actions'
import { detailsOf, isPending, mustBeKept } from '../../core/status/entry'
import type { KeyEntry } from '../../core/status/state'
import { needsPage, pollsAlike, refetchesOn, type ReadOptions } from './options'
import { RefetchHold } from './refetchHold'
import { Subscription } from './subscription'
import { entryAt, statusOf, type ObservedStore, type Target } from './target'

/** A return to a tab brings several events, and all within this many milliseconds count as one. */
const QUIET_TIME = 1000

/** Hears that its key's entry has changed or gone. For `canWait`, see flood.ts. */
export type Listener = (canWait: boolean) => void

/**
 * The one object for a key that has hooks. It owns their listeners, the requests that they have
 * started, the polls, the refetches and the forgetting.
 */
export class ObservedKey implements Owner {
  /** Each with whether it keeps the key from being forgotten. */
  private readonly listeners = new Map<Listener, boolean>()
  readonly subscriptions = new Set<Subscription>()
  /**
   * The targets of hooks that unmounted while their mount's request was open: see `takeAbandonedRun`.
   * They outlast that request's ending, and are dropped at the key's next change after it.
   */
  private abandoned: Target[] = []
  private unwatchPage?: () => void
  private quietTimer: Timer
  /**
   * `online` came while the key was busy, or within `QUIET_TIME` of another page event, and so started
   * nothing. If the key's request fails, `retryIfReconnected` runs it again.
   */
  private hasReconnected = false
  /** Made for the first failure that has a Retry-After. */
  private hold?: RefetchHold
  /** A focus or a reconnection that has come during the hold. */
  private heldEvent?: PageEvent | undefined
  /** The longest that any of its hooks has asked for. */
  private forgetAfter?: number
  private forgetTimer: Timer
  /**
   * How far `forgetAfter` has got: `later` while its timer runs, `atRest` while it waits for the key's
   * work to end, and `now` during the dispatch that drops the entry. `PreviousKey` reads `now`, or it
   * would take that for a `clearRequests`, and stop showing the previous data.
   */
  forgetting?: 'later' | 'atRest' | 'now'

  /** @param release Is called when the key has nothing more to do. */
  constructor(
    readonly store: ObservedStore,
    readonly key: string,
    private readonly release: (observed: ObservedKey) => void,
  ) {}

  get isGone(): boolean {
    return this.subscriptions.size === 0
  }

  get isOnHold(): boolean {
    return !!this.hold?.isOn
  }

  /** Returns the function that stops it. */
  listen(listener: Listener, keepsKey = true): () => void {
    this.listeners.set(listener, keepsKey)
    if (keepsKey) {
      clearTimeout(this.forgetTimer)
      this.forgetting = undefined
    }
    return () => {
      this.listeners.delete(listener)
      this.tidy()
    }
  }

  onChange(before: KeyEntry | undefined, entry: KeyEntry | undefined, canWait: boolean): void {
    if (!isPending(before)) this.abandoned = []
    if (before?.state !== entry?.state) {
      this.heedFailure(entry)
      for (const subscription of this.subscriptions) {
        subscription.isFirstRunOpen &&= isPending(entry)
        subscription.restartPoll()
      }
    }
    // A listener may dispatch, or stop another.
    for (const listener of [...this.listeners.keys()]) {
      if (this.listeners.has(listener)) listener(canWait)
    }
    this.retryIfReconnected()
    this.forgetIfDue()
  }

  subscribe(target: Target, options: ReadOptions): Subscription {
    // StrictMode's hooks are all back before any new one comes, so these are really gone.
    for (const other of this.subscriptions) if (!other.isActive) this.unsubscribe(other)
    const subscription = new Subscription(this, target, options)
    this.subscriptions.add(subscription)
    return subscription
  }

  /** Takes what a hook's last render asks for. */
  update(
    subscription: Subscription,
    target: Target,
    options: ReadOptions,
    needsRun: boolean,
  ): void {
    const isSamePoll =
      subscription.isActive &&
      target === subscription.target &&
      pollsAlike(options, subscription.options)
    subscription.target = target
    subscription.options = options
    subscription.isActive = true
    if (options.forgetAfter !== false) {
      this.forgetAfter = Math.max(this.forgetAfter ?? 0, options.forgetAfter)
    }
    if (needsPage(options)) this.unwatchPage ??= watchPage(this.onPageEvent.bind(this))
    else this.unwatchIfUnneeded()
    if (needsRun) subscription.run(detailsOf(entryAt(this), target.name)?.isOutdated, false)
    if (!isSamePoll) subscription.restartPoll()
  }

  /**
   * Unsubscribes, unless the hook is back at once. StrictMode takes a hook away and brings it back,
   * and to abort and start again would cost a throttle window. A hidden Activity looks the same.
   */
  unsubscribeSoon(subscription: Subscription): void {
    subscription.isActive = false
    subscription.stopPoll()
    void Promise.resolve().then(() => {
      if (!subscription.isActive) this.unsubscribe(subscription)
    })
  }

  /** When the last has gone, the requests that they started are aborted, and no others. */
  unsubscribe(subscription: Subscription): void {
    if (!this.subscriptions.delete(subscription)) return
    subscription.isActive = false
    subscription.stopPoll()
    this.unwatchIfUnneeded()
    if (!isPending(entryAt(this))) this.abandoned = []
    else if (subscription.isFirstRunOpen) this.abandoned.push(subscription.target)
    if (!this.isGone) return

    this.abandoned = []
    this.hold?.heed(undefined)
    withBinding(this.store.dispatch, (binding) => {
      cancel(jobsOn(binding, this.key).filter(({ attachment }) => attachment.owner === this))
    })
    this.tidy()
  }

  hasAbandonedRun(target: Target): boolean {
    return this.indexOfAbandoned(target) >= 0
  }

  /**
   * A hook under a spinner is unmounted by the very request that it starts. If its next mount ran
   * again, that would never end, so that mount uses the ending of the abandoned run.
   */
  takeAbandonedRun(target: Target): boolean {
    const index = this.indexOfAbandoned(target)
    return index >= 0 && this.abandoned.splice(index, 1).length > 0
  }

  /** Runs each of the key's requests once, however many hooks it has. */
  refetch(): void {
    const byName = new Map(this.active().map((each) => [each.target.name, each]))
    for (const subscription of byName.values()) subscription.run(true)
  }

  private indexOfAbandoned({ request, arg }: Target): number {
    return this.abandoned.findIndex((other) => other.request === request && isEqual(other.arg, arg))
  }

  private active(): Subscription[] {
    return [...this.subscriptions].filter(({ isActive }) => isActive)
  }

  private heedFailure(entry: KeyEntry | undefined): void {
    // A request that has gone out meanwhile does what the focus or the reconnection asked for.
    if (isPending(entry)) this.heldEvent = undefined
    else {
      const [first] = this.subscriptions
      const error = first && (entry?.state.error ?? detailsOf(entry, first.target.name)?.lastError)
      if (error?.retryAfter) this.hold ??= new RefetchHold(this.store, this.onHoldEnd.bind(this))
      this.hold?.heed(error)
    }
  }

  private onHoldEnd(): void {
    const event = this.heldEvent
    this.heldEvent = undefined
    if (event && !isPending(entryAt(this))) void this.refetcherFor(event)?.run()
    for (const subscription of this.active()) subscription.pollIfDue()
  }

  private onPageEvent(event: PageEvent): void {
    for (const subscription of this.active()) subscription.pollIfDue()
    const subscription = this.refetcherFor(event)
    if (!subscription) return
    if (this.isOnHold) {
      this.heldEvent = event
      return
    }

    const isTooSoon = this.quietTimer !== undefined || isPending(entryAt(this))
    this.quietTimer ??= after(QUIET_TIME, () => (this.quietTimer = undefined))
    if (!isTooSoon) subscription.run()
    else if (event === 'online') this.hasReconnected = true
    this.retryIfReconnected()
  }

  private refetcherFor(event: PageEvent): Subscription | undefined {
    return this.active().find(({ options }) => refetchesOn(event, options))
  }

  private retryIfReconnected(): void {
    if (!this.hasReconnected || isPending(entryAt(this))) return
    this.hasReconnected = false
    const subscription = this.refetcherFor('online')
    if (!subscription || !statusOf(entryAt(this), subscription.target.name).error) return
    if (this.isOnHold) this.heldEvent = 'online'
    else subscription.run()
  }

  private unwatchIfUnneeded(): void {
    if (!this.unwatchPage || [...this.subscriptions].some(({ options }) => needsPage(options)))
      return
    this.unwatchPage()
    clearTimeout(this.quietTimer)
    this.unwatchPage = this.quietTimer = undefined
  }

  /** Once the last hook has gone, starts the time until the key is forgotten, or releases it. */
  private tidy(): void {
    if (!this.isGone || this.forgetting || [...this.listeners.values()].includes(true)) return
    if (this.forgetAfter !== undefined) {
      this.forgetting = 'later'
      this.forgetTimer = after(this.forgetAfter, () => {
        this.forgetting = 'atRest'
        this.forgetIfDue()
      })
      keepAlive(this.forgetTimer, false)
    } else if (this.listeners.size === 0) this.release(this)
  }

  private forgetIfDue(): void {
    if (this.forgetting !== 'atRest') return
    const entry = entryAt(this)
    if (entry && (isPending(entry) || mustBeKept(entry))) return
    this.forgetting = 'now'
    this.forgetAfter = undefined
    try {
      if (entry) this.store.dispatch(entryAction('forget', this.key, () => undefined))
    } finally {
      this.forgetting = undefined
      this.tidy()
    }
  }
}
