// A result that overlapped an optimistic write may or may not have it. Laying the write over it could
// show that twice, and leaving it off could lose it. So it is not shown, and the read runs again.

import { covers } from '../../base/keys'
import { unblock } from '../../base/scheduler/verbs'
import type { LifecycleAction } from '../../core/actions/lifecycle'
import type { Binding } from '../../core/middleware/binding'
import type { Extension, RequestJob, Send } from '../../core/middleware/extension'
import { isKeyBusy, jobsOn, jobsUnder } from '../../core/middleware/jobs'
import {
  neverDropped,
  toRequestAction,
  withAttachment,
  type Attachment,
} from '../../core/request/definition'
import { updateEntry, withheld } from '../../core/status/actions'
import { dispatchSafely, sendWithReducer, writesIn } from './openWrites'
import { addUpdates, type Update } from './overlay'

interface RerunAttachment extends Attachment {
  /** Only a read that runs again has it. It is not ready until the withheld result has been reported. */
  rerun?: { isReady: boolean }
}

/** The reads that were running when a write of their data ended. */
const overlapped = /* @__PURE__ */ new WeakSet<RequestJob>()

/** Makes a read one that optimistic writes can be laid over. */
export const overlaidRead: Extension = {
  hasOverlays: true,
  isBlocked: (job) => {
    const { rerun }: RerunAttachment = job.attachment
    // A rerun waits for the running writes, unless another read waits behind it. A write's handler may
    // be awaiting that read, and then none of the three would ever end.
    return !!rerun && (!rerun.isReady || (!job.next && isBeingWritten(job)))
  },
  send: (job, action, send) => {
    if (action.meta.keepLatest !== 'fulfilled') send(action)
    else if (overlapped.has(job) || isBeingWritten(job)) withholdAndRerun(job, action, send)
    else {
      const { binding, key, definition } = job
      const open = updatesFor(job, writesIn(binding).open)
      sendWithReducer(binding, action, send, (entries, errors) =>
        updateEntry(entries, key, (entry) => addUpdates(entry, definition.name, open, errors)),
      )
    }
  },
}

export function onWriteEnd(binding: Binding, { scope }: Update): void {
  for (const job of jobsUnder(binding, scope)) if (job.isStarted) overlapped.add(job)
  // Not at once: the next write in line has yet to start, and a rerun that began now would overlap it.
  void Promise.resolve().then(() => {
    unblock(binding.scheduler, scope)
  })
}

function updatesFor({ key, definition }: RequestJob, updates: Set<Update>): Update[] {
  return [...updates].filter(({ read, scope }) => read === definition.name && covers(scope, key))
}

function isBeingWritten(job: RequestJob): boolean {
  return updatesFor(job, writesIn(job.binding).running).length > 0
}

function withholdAndRerun(job: RequestJob, action: LifecycleAction, send: Send): void {
  const { binding, key, definition, arg, settings, signal } = job
  const rerun = { isReady: false }
  // The rerun is dispatched first, so that the key is never seen at rest without its result.
  if (!jobsOn(binding, key).some((other) => other.definition === definition)) {
    const again = withAttachment<RerunAttachment>(toRequestAction(definition, key, arg), {
      rerun,
      isRefetch: true,
      signal,
      amend: () => ({ ...settings, debounce: 0, deadline: false }),
    })
    dispatchSafely(binding, neverDropped(again))
  }

  const meta = { ...action.meta, busy: isKeyBusy(binding, key) }
  send(withheld({ ...action, meta } as LifecycleAction))
  rerun.isReady = true
}
