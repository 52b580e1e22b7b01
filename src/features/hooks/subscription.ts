import { checkDuration } from '../../base/checks'
import { isHidden } from '../../base/page'
import { after, type Timer } from '../../base/timer'
import { neverDropped, withAttachment, type Owner } from '../../core/request/definition'
import type { RequestHandle } from '../../core/request/handle'
import { detailsOf, isPending } from '../../core/status/entry'
import type { ReadOptions } from './options'
import { entryAt, statusOf, type Target } from './target'
import { checkSignalIsLive } from './warnings'

/** What one `useRequest` asks of one key, for as long as it stays there. */
export class Subscription {
  /** From its first update until its hook goes, which may be back in a moment. */
  isActive = false
  /** The key has not come to rest since its mount started a request, or would have started one. */
  isFirstRunOpen = false
  private pollTimer: Timer
  private isPollDue = false

  constructor(
    private readonly owner: Owner & { isOnHold: boolean },
    public target: Target,
    public options: ReadOptions,
  ) {}

  /**
   * @param mustRun Whether it waits its turn where the policy would drop it.
   * @param isRefetch `false` for a mount or a new argument, which the browser's cache may answer.
   */
  run(mustRun = false, isRefetch = true): RequestHandle {
    const { target, options } = this
    if (process.env.NODE_ENV !== 'production') checkSignalIsLive(target, options.overrides)
    const action = withAttachment(target.request(target.arg, options.overrides), {
      owner: this.owner,
      isRefetch,
    })
    return target.store.dispatch(
      mustRun ? neverDropped(action) : action,
    ) as unknown as RequestHandle
  }

  stopPoll(): void {
    clearTimeout(this.pollTimer)
    this.isPollDue = false
  }

  /** Counts the time to the next poll from now, if the key is at rest. */
  restartPoll(): void {
    this.stopPoll()
    const { pollingInterval: interval } = this.options
    if (interval === 0 || !this.isActive) return
    const { name } = this.target
    const entry = entryAt(this.target)
    if (isPending(entry)) return
    try {
      const status = statusOf(entry, name)
      const failures = detailsOf(entry, name)?.failures ?? 0
      const asked = typeof interval === 'function' ? interval(status, failures) : interval
      const ms = checkDuration(asked, `The result of the pollingInterval of "${name}"`)
      this.pollTimer = after(ms > 0 && ms, () => {
        this.isPollDue = true
        this.pollIfDue()
      })
    } catch (error) {
      // Thrown from here, it would keep the other hooks from hearing of the change.
      console.error(error)
    }
  }

  /** A poll that falls due waits for the end of a Retry-After, and on a hidden page until that is shown. */
  pollIfDue(): void {
    if (!this.isPollDue || this.owner.isOnHold) return
    if (isHidden() && !this.options.pollWhileHidden) return
    this.isPollDue = false
    this.run()
  }
}
