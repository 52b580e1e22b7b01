// A result that overlapped an optimistic write may or may not have it. Laying the write over it could
// show that twice, and leaving it off could lose it. So unless the write makes no difference to it, the
// result is withheld, and the read runs again.

import { isPlainData } from '../../base/equal'
import { hasFollower, unblock } from '../../base/scheduler/verbs'
import { isClosing, type LifecycleAction } from '../../core/actions/lifecycle'
import type { Extension, RequestJob, Send } from '../../core/middleware/extension'
import { markStale } from '../../core/middleware/freshness'
import { isKeyBusy, jobsOn, jobsUnder } from '../../core/middleware/jobs'
import {
  neverDropped,
  toRequestAction,
  withAttachment,
  type Attachment,
} from '../../core/request/definition'
import { withheld, withReducer, type Entries } from '../../core/status/actions'
import { findEntry } from '../../core/status/entry'
import type { KeyEntry } from '../../core/status/state'
import { get } from '../../core/status/table'
import { viewOf } from '../../core/status/view'
import { bareOverlay, byOrder, changes, touches } from './overlay'
import { overlayAt, reviseOverlays } from './overlaysInSlice'
import { toStep } from './publish'
import { endWithholding, findWithheld, noteWithheld } from './readsFirst'
import { dispatchSafely, writesIn } from './storeWrites'
import type { Site } from './updates'
import type { Write } from './write'

interface RerunAttachment extends Attachment {
  /** Only a read that runs again has it. It is not ready until the last run's ending has been reported. */
  rerun?: { isReady: boolean }
}

/** For each read that is running, the writes that the server may have applied since it started. */
const overlaps = /* @__PURE__ */ new WeakMap<RequestJob, Set<Write>>()
const startTimes = /* @__PURE__ */ new WeakMap<RequestJob, number>()

/** Makes a read one that optimistic writes can be laid over. */
export const overlaidRead: Extension = {
  hasOverlays: true,
  blockedBy: (job) => {
    const { rerun }: RerunAttachment = job.attachment
    if (!rerun || job.isStarted) return false
    // A rerun waits for the uncertain writes, unless another read waits behind it. A write's handler may
    // be awaiting that read, and then none of the three would ever end.
    return (!rerun.isReady || (!hasFollower(job) && uncertainFor(job).length > 0)) && 'turn'
  },
  send: (job, action, send) => {
    const stage = action.meta.keepLatest
    if (stage === 'pending') startTimes.set(job, Date.now())
    if (stage === 'fulfilled') sendResult(job, action, send)
    else if (isClosing(stage)) sendFailure(job, action, send)
    else send(action)
  },
}

/** Call it when an attempt of a write has ended, or a write that was in doubt has. */
export function afterAttempt(write: Write, mayBeApplied: boolean): void {
  const { binding, layer } = write
  for (const scope of new Set(layer.updates.map((update) => update.scope))) {
    // The refresh comes only when the line rests. A result from the browser's cache before that would take the write off.
    if (mayBeApplied) markStale(binding.staleScopes, scope)
    for (const job of mayBeApplied ? jobsUnder(binding, scope) : []) {
      if (job.isStarted) overlaps.set(job, (overlaps.get(job) ?? new Set<Write>()).add(write))
    }
    // Not at once: the next write in line has yet to start, and a rerun that began now would overlap it.
    void Promise.resolve().then(() => {
      unblock(binding.scheduler, scope)
    })
  }
}

const siteOf = ({ definition, key }: RequestJob): Site => ({ read: definition.name, key })

/** Those of these writes that can keep a read's result from being shown. */
function relevantTo(job: RequestJob, writes: Iterable<Write>): Write[] {
  const site = siteOf(job)
  const entry = findEntry(job.binding.store.getState(), job.key)
  const hasData = !!entry && viewOf(entry, site.read).data !== undefined
  // A write may be in doubt for a whole outage, and a screen with no data must not wait as long.
  return [...writes].filter((write) => touches(write.layer, site) && (hasData || !write.isInDoubt))
}

function uncertainFor(job: RequestJob): Write[] {
  return relevantTo(job, writesIn(job.binding).uncertain)
}

function sendResult(job: RequestJob, action: LifecycleAction, send: Send): void {
  const { binding, arg } = job
  const result = bareOverlay(siteOf(job), isPlainData(arg) ? arg : undefined, action.payload)
  const overlapped = new Set([...uncertainFor(job), ...relevantTo(job, overlaps.get(job) ?? [])])
  if ([...overlapped].some(({ layer }) => changes(result, result.data, layer))) {
    noteWithheld(job, Date.now() - (startTimes.get(job) ?? Date.now()))
    sendAndRerun(job, job, action, (ending) => {
      send(withheld(ending))
    })
    return
  }

  endWithholding(job)
  // The overlapped writes do not change this result, so only the other open writes are laid over it.
  const others = [...writesIn(binding).open].filter((write) => !overlapped.has(write))
  const step = toStep({ added: others.sort(byOrder).map(({ layer }) => layer) })
  const layOver = (entries: Entries): Entries => {
    const overlay = overlayAt(get(entries, job.key) as KeyEntry, result)
    return reviseOverlays(entries, overlay ? [overlay] : [], step.next)
  }
  send(withReducer(action, layOver))
  for (const error of step.errors) binding.config.onError(error)
}

function sendFailure(job: RequestJob, action: LifecycleAction, send: Send): void {
  const last = findWithheld(job)
  const { rerun }: RerunAttachment = job.attachment
  const isCancelled = 'reason' in action.meta && action.meta.reason === 'cancelled'
  // This read took the place of the rerun. Its caller has lost interest, but the withheld result is still owed.
  if (last && isCancelled && !rerun) sendAndRerun(job, last, action, send)
  else {
    if (last && !hasSuccessor(job)) endWithholding(job)
    send(action)
  }
}

function hasSuccessor({ binding, key, definition }: RequestJob): boolean {
  return jobsOn(binding, key).some((other) => other.definition === definition)
}

/** Sends the ending of `job`, and has the read of `original` run again, unless another is open. */
function sendAndRerun(
  job: RequestJob,
  original: RequestJob,
  action: LifecycleAction,
  send: Send,
): void {
  const { binding, key, definition, arg, settings, signal } = original
  const rerun = { isReady: false }
  // The rerun is dispatched first, so that the key is never seen at rest without its result.
  if (!hasSuccessor(job)) {
    const again = withAttachment<RerunAttachment>(toRequestAction(definition, key, arg), {
      rerun,
      isRefetch: true,
      signal,
      amend: () => ({ ...settings, debounce: 0, deadline: false }),
    })
    dispatchSafely(binding, neverDropped(again))
  }

  send({ ...action, meta: { ...action.meta, busy: isKeyBusy(binding, key) } } as LifecycleAction)
  rerun.isReady = true
}
