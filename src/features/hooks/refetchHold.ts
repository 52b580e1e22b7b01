import type { RequestError } from '../../base/errors/errors'
import { endHold, hold, isOnHold } from '../../base/scheduler/verbs'
import { withBinding } from '../../core/middleware/binding'
import type { ObservedStore } from './target'

/** Keeps the polls and the refetches of one key's hooks back while a Retry-After lasts. */
export class RefetchHold {
  private heeded: RequestError | undefined
  private scheduler?: Parameters<typeof hold>[0]

  constructor(
    private readonly store: ObservedStore,
    private readonly onEnd: () => void,
  ) {}

  get isOn(): boolean {
    return !!this.scheduler && isOnHold(this.scheduler, this)
  }

  /** Takes the key's last failure, or `undefined` once it has had a success or has no hooks. */
  heed(error: RequestError | undefined): void {
    if (error === this.heeded) return
    this.heeded = error
    withBinding(this.store.dispatch, ({ scheduler }) => {
      this.scheduler = scheduler
      endHold(scheduler, this)
      if (error?.retryAfter) hold(scheduler, this, error.retryAfter, this.onEnd)
    })
  }
}
