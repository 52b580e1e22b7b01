// A result that overlapped an optimistic write may or may not have it. Laying the write over it could
// show that twice, and leaving it off could lose it. So it is not shown, and the read runs again.

import { covers } from '../../base/keys'
import { proceed } from '../../base/scheduler/control'
import { busyQueues, isBusy, jobsOf } from '../../base/scheduler/queue'
import type { Job } from '../../base/scheduler/state'
import type { LifecycleAction } from '../../core/actions/lifecycle'
import type { Binding } from '../../core/middleware/binding'
import type { ExtendedDefinition, RequestJob } from '../../core/middleware/extension'
import type { RequestAction } from '../../core/request/action'
import { attachmentOf, definitionOf, type Owner } from '../../core/request/definition'
import { neverDrop } from '../../core/request/neverDrop'
import { updateEntry } from '../../core/status/actions'
import { recordIn } from '../../core/status/slice'
import { dispatchSafely, sendWithEdit, writesIn } from './openWrites'
import { addUpdates, type Update } from './overlay'

type Read = (arg: unknown) => RequestAction

/** The owner of a read that runs again. */
interface Rerun extends Owner {
  /** `false` until the result that it replaces has been reported. */
  isReady?: boolean
}

/** The reads that were running when a write of their data ended. */
const overlapped = /* @__PURE__ */ new WeakSet<Job>()

/** Makes a read one that optimistic writes can be laid over. */
export function extendRead(read: Read): void {
  const definition: ExtendedDefinition = definitionOf(read)
  definition.extension = {
    isBlocked: (job) => {
      const { isReady }: Rerun = job.owner ?? {}
      // A read that waits behind it may be one that the write's handler awaits.
      return isReady !== undefined && (!isReady || (!job.next && isBeingWritten(job)))
    },
    send: (job, action, send) => {
      if (action.meta.keepLatest !== 'fulfilled') send(action)
      else if (overlapped.has(job) || isBeingWritten(job)) hideResult(read, job, action, send)
      else {
        const open = updatesFor(job, writesIn(job.binding).open)
        sendWithEdit(job.binding, action, send, (entries, errors) =>
          updateEntry(recordIn(entries, action), job.key, (entry) =>
            addUpdates(entry, definition.name, open, errors),
          ),
        )
      }
    },
  }
}

export function onWriteEnd({ scheduler }: Binding, { scope }: Update): void {
  for (const job of busyQueues(scheduler, scope).flatMap(jobsOf))
    if (job.isStarted) overlapped.add(job)
  // By then the next write in line has started, or the refresh has replaced the blocked reads.
  void Promise.resolve().then(() => {
    busyQueues(scheduler, scope).forEach(proceed)
  })
}

function updatesFor({ key, definition }: RequestJob, updates: Set<Update>): Update[] {
  return [...updates].filter(({ read, scope }) => read === definition.name && covers(scope, key))
}

function isBeingWritten(job: RequestJob): boolean {
  return updatesFor(job, writesIn(job.binding).running).length > 0
}

function hideResult(
  read: Read,
  job: RequestJob,
  action: LifecycleAction,
  send: (action: LifecycleAction) => void,
): void {
  const { binding, queue, definition, settings, signal } = job
  const owner: Rerun = { isReady: false }
  if (!jobsOf(queue).some((other) => (other as RequestJob).definition === definition)) {
    const again = read(job.arg)
    Object.assign(attachmentOf(again), {
      owner,
      signal,
      amend: () => ({ ...settings, debounce: 0, deadline: false }),
    })
    neverDrop(again)
    dispatchSafely(binding, again)
  }

  const meta = { ...action.meta, busy: isBusy(queue) }
  // The slice takes it for aborted, and so keeps the data and the overlay that it has.
  const asAborted = { ...action, meta: { ...meta, keepLatest: 'aborted' } } as LifecycleAction
  sendWithEdit(binding, { ...action, meta } as LifecycleAction, send, (entries) =>
    recordIn(entries, asAborted),
  )
  owner.isReady = true
}
