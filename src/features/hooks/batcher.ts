// Each action makes every `useSelector` of the app run, and each row of a list sends three. So on a
// large screen the actions of the hooks' own requests get RTK's `SHOULD_AUTOBATCH`, for which
// `autoBatchEnhancer` tells the store's subscribers once a frame. Without it the mark does nothing.

import { SHOULD_AUTOBATCH, type UnknownAction } from '@reduxjs/toolkit'
import { isHidden } from '../../base/page'
import { isClosing, stageOf, type LifecycleAction } from '../../core/actions/lifecycle'
import type { RequestAction } from '../../core/request/action'
import { attachmentOf, traitOf } from '../../core/request/definition'
import { FEW_KEYS } from './flood'
import { ObservedKey } from './observedKey'
import { keysOnScreen } from './screen'
import type { ObservedStore } from './target'

/** Chooses the actions of one store that its subscribers need not hear of at once, and marks them. */
export class Batcher {
  /** The store's subscribers have not been told of an action that was marked. */
  isAppBehind = false
  /** The ids of the open requests whose actions may be marked. */
  private readonly open = new Set<string>()
  /** The `meta` that has the mark now. */
  private marked?: object | undefined
  private isAppCalling = false

  constructor(private readonly store: ObservedStore) {}

  /** Takes each action before the reducers do. */
  mark(action: UnknownAction): void {
    this.unmark()
    if (!stageOf(action) || !this.canWait(action as LifecycleAction)) return
    this.marked = (action as LifecycleAction).meta
    this.isAppBehind = true
    // Not enumerable, so the action is still equal to what a test or a log expects.
    Reflect.defineProperty(this.marked, SHOULD_AUTOBATCH, { value: true, writable: true })
  }

  /** An app may pass a `meta` on in an action of its own, which a mark left on it would batch too. */
  unmark(): void {
    if (this.marked) Reflect.set(this.marked, SHOULD_AUTOBATCH, false)
    this.marked = undefined
  }

  /** For a request that a hook starts because the app has called it, as with `refetch()`. */
  asAppCall<Result>(start: () => Result): Result {
    const { isAppCalling } = this
    this.isAppCalling = true
    try {
      return start()
    } finally {
      this.isAppCalling = isAppCalling
    }
  }

  private canWait(action: LifecycleAction): boolean {
    const { keepLatest: stage, requestId } = action.meta
    if (stage === 'request' && this.isHooksRead(action as RequestAction)) this.open.add(requestId)
    if (!this.open.has(requestId)) return false
    if (isClosing(stage)) this.open.delete(requestId)
    // The last answer tells the app at once, so that nothing is left to wait for when all is loaded.
    // An abort is the app's own doing. A hidden page has no frames, and RTK 2.0 would wait for one.
    if (this.open.size === 0 || stage === 'aborted' || isHidden()) return false
    return keysOnScreen(this.store).size > FEW_KEYS
  }

  private isHooksRead(action: RequestAction): boolean {
    const { owner, definition } = attachmentOf(action)
    // Only plain reads are batched: writes, autosaves and drafts all have `fixedSettings`. The storage
    // of the last two follows the store with `subscribe`, so a page that closed before the next frame
    // would leave a saved change stored, and the next visit would send it again.
    if (traitOf(definition, 'fixedSettings') || this.isAppCalling) return false
    return owner instanceof ObservedKey && keysOnScreen(this.store).has(owner.key)
  }
}
