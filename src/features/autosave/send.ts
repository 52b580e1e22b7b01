// Sends unsaved changes on the page's behalf, when no edit would.

import { endHold, isOnHold, rush } from '../../base/scheduler/verbs'
import { flushRequests } from '../../core/actions/control'
import type { RequestJob } from '../../core/middleware/extension'
import { toRequestAction } from '../../core/request/definition'
import { changeUnsaved } from '../../core/status/unsaved'
import { savesOn, unsavedOn, type BoundAutosave } from './boundAutosave'
import { inBackground } from '../../delivery/background'
import { storages } from '../../delivery/saver'
import { isCarried, withStored, type ChangeMeta, type Unsaved } from './unsaved'

/**
 * Dispatches a save for a merged change on `key`. It does not call the creator, because the app's
 * `keyBy` is written for single changes, and could throw or give another key for a merged one.
 */
function replay(
  bound: BoundAutosave,
  key: string,
  change: unknown,
  more: ChangeMeta & { overrides?: object },
): void {
  const action = inBackground(toRequestAction(bound.definition, key, change))
  bound.binding.store.dispatch({ ...action, meta: { ...action.meta, ...more } })
}

/** Brings a stored change into the store, and has it sent. */
export function restore(
  bound: BoundAutosave,
  key: string,
  stored: unknown,
  isNewer: boolean,
): void {
  const isStarting = savesOn(bound, key).some((job) => job.isStarted && !job.attempt)
  if (!isStarting || !unsavedOn(bound, key)) {
    replay(bound, key, stored, { replay: 'stored', ...(isNewer && { isNewer }) })
    return
  }
  // The save that is starting takes it along. A request of its own would have nothing left to send.
  const join = (unsaved: unknown): unknown =>
    unsaved && withStored(bound, unsaved as Unsaved, stored, isNewer)
  bound.binding.store.dispatch(changeUnsaved(key, bound.name, join))
}

/** Has all that is unsaved go out once more, even if the running save is fulfilled. */
export function resend(bound: BoundAutosave, key: string): void {
  const unsaved = unsavedOn(bound, key)
  if (unsaved)
    replay(bound, key, unsaved.all.change, { replay: 'unsaved', overrides: { debounce: 0 } })
}

/** Ends the debounce of a waiting save. */
export function sendWaiting(bound: BoundAutosave, key: string): void {
  if (savesOn(bound, key).some((job) => !job.isStarted))
    bound.binding.store.dispatch(flushRequests(key))
}

/** Sends what a failure or an abort has left behind. */
export function sendStranded(bound: BoundAutosave, key: string): void {
  if (savesOn(bound, key).length === 0 && !unsavedOn(bound, key)?.isRefused) resend(bound, key)
}

/** Sends all that is not yet on its way, without waiting for a running save. */
export function sendAtOnce(bound: BoundAutosave, key: string): void {
  const started = (): RequestJob[] => savesOn(bound, key).filter((job) => job.isStarted)
  const waiting = (): RequestJob | undefined => savesOn(bound, key).find((job) => !job.isStarted)

  // Do not repeat a refused change. If it was refused with a 401 or 403 and another user has logged in
  // since, the server would now save it as that user's.
  if (unsavedOn(bound, key)?.isRefused) return
  // During a Retry-After, a change that is stored waits for the next visit. Any other would be lost, so it goes.
  const { scheduler } = bound.binding
  if (isOnHold(scheduler, key) && storages.get(bound)?.ensureStored(key)) return
  endHold(scheduler, key)

  if (isCarried(unsavedOn(bound, key))) {
    // It may be between two attempts.
    started().slice(-1).forEach(rush)
    return
  }

  if (!waiting()) resend(bound, key)
  const job = waiting()
  if (job) rush(job)
  // Of two that overlap the older may land last, so a third follows them if the page lives on.
  if (started().length > 1 && !waiting()) resend(bound, key)
}
