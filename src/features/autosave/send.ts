// Sends unsaved changes on the page's behalf, when no edit would.

import { opaque } from '../../base/opaque'
import { rush } from '../../base/scheduler/rush'
import type { Job } from '../../base/scheduler/state'
import { flushRequests } from '../../core/actions/control'
import { ATTACHMENT } from '../../core/actions/lifecycle'
import { type AttachedAction } from '../../core/request/definition'
import { changeUnsaved } from '../../core/status/unsaved'
import { dispatchIn, jobsOn, unsavedOn, type BoundAutosave } from './boundAutosave'
import { endWait } from './retryAfter'
import { storages } from '../../delivery/saver'
import { isCarried, withStored, type ChangeMeta, type Replay, type Unsaved } from './unsaved'

/** The creator would call `keyBy`, which need not make sense of a merged change. */
function replay(
  bound: BoundAutosave,
  key: string,
  change: unknown,
  kind: Replay,
  isNewer?: boolean,
): void {
  const meta: AttachedAction['meta'] & ChangeMeta = {
    arg: change,
    requestId: '',
    key,
    busy: true,
    keepLatest: 'request',
    replay: kind,
    [ATTACHMENT]: opaque({ definition: bound.definition }),
  }
  if (isNewer) meta.isNewer = true
  if (kind === 'unsaved') meta.overrides = { debounce: 0 }
  dispatchIn(bound, { type: `${bound.name}/request`, payload: undefined, meta })
}

/** Brings a stored change into the store, and has it sent. */
export function restore(
  bound: BoundAutosave,
  key: string,
  stored: unknown,
  isNewer: boolean,
): void {
  const isStarting = jobsOn(bound, key).some((job) => job.isStarted && !job.attempt)
  if (!isStarting || !unsavedOn(bound, key)) {
    replay(bound, key, stored, 'stored', isNewer)
    return
  }
  // The save that is starting takes it along. A request of its own would have nothing left to send.
  const join = (unsaved: unknown): unknown =>
    unsaved && withStored(bound, unsaved as Unsaved, stored, isNewer)
  dispatchIn(bound, changeUnsaved(key, bound.name, join))
}

/** Has all that is unsaved go out once more, even if the running save is fulfilled. */
export function resend(bound: BoundAutosave, key: string): void {
  const unsaved = unsavedOn(bound, key)
  if (unsaved) replay(bound, key, unsaved.all.change, 'unsaved')
}

/** Ends the debounce of a waiting save. */
export function sendWaiting(bound: BoundAutosave, key: string): void {
  if (jobsOn(bound, key).some((job) => !job.isStarted)) dispatchIn(bound, flushRequests(key))
}

/** Sends what a failure or an abort has left behind. */
export function sendStranded(bound: BoundAutosave, key: string): void {
  if (jobsOn(bound, key).length === 0 && !unsavedOn(bound, key)?.isRefused) resend(bound, key)
}

/** Sends all that is not yet on its way, without waiting for a running save. */
export function sendAtOnce(bound: BoundAutosave, key: string): void {
  const started = (): Job[] => jobsOn(bound, key).filter((job) => job.isStarted)
  const waiting = (): Job | undefined => jobsOn(bound, key).find((job) => !job.isStarted)

  // By now the credentials may be another user's, with which the server would take it.
  if (unsavedOn(bound, key)?.isRefused) return
  // Too soon is better than never, but a stored change can wait for the next visit.
  if (bound.waits.has(key) && storages.get(bound)?.ensureStored(key)) return
  endWait(bound, key)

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
