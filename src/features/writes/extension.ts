// The life of one write, from its dispatch to its end.

import { opaque } from '../../base/opaque'
import { isPaused } from '../../base/scheduler/pauses'
import { bySerial, isBusy, jobsOf } from '../../base/scheduler/queue'
import {
  ATTACHMENT,
  isClosing,
  type ClosingAction,
  type LifecycleAction,
} from '../../core/actions/lifecycle'
import type { Extension, RequestJob } from '../../core/middleware/extension'
import { attachmentOf } from '../../core/request/definition'
import type { AttachedAction, Attachment, Owner } from '../../core/request/definition'
import { neverDrop } from '../../core/request/neverDrop'
import { updateEntry, type Entries } from '../../core/status/actions'
import { recordIn } from '../../core/status/slice'
import type { StateWithRequests } from '../../core/status/state'
import { allFailures, dismiss, setListed, type WriteFailure } from './failures'
import { sendWithEdit, writesIn } from './openWrites'
import { addUpdate, isOverwritten, overwrites, removeUpdate, type Update } from './overlay'
import { onWriteEnd } from './reads'
import { refreshAtRest } from './refresh'

/** What a write with one argument does to other data. */
export interface Effects {
  update: Update | undefined
  refreshed: string[]
}

/** A hook that has run a write. It hears each action of that, and of its retries, before it is sent. */
export interface WriteOwner extends Owner {
  onAction?: (job: RequestJob, action: LifecycleAction) => void
}

/** One dispatch of a write. It stands as its job's owner. */
interface OpenWrite extends Effects, Owner {
  action: AttachedAction
  hasEnded?: boolean
}

type Send = (action: LifecycleAction) => void

const retries = /* @__PURE__ */ new WeakSet<Attachment>()

export function createExtension(effectsOf: (arg: unknown) => Effects): Extension {
  return {
    dispatch: (binding, action, submit) => {
      const { key, arg } = action.meta
      const isRetry = retries.has(attachmentOf(action))
      const write: OpenWrite = { ...effectsOf(arg), action }
      const own = withAttachment(action, { owner: write })
      // `takeLeading` is against double clicks, and the first click is none.
      const { pauses, queues } = binding.scheduler
      const queue = queues.get(key)
      const isFirstInPause = isPaused(pauses, key) && !(queue && isBusy(queue))
      if (isRetry || isFirstInPause) neverDrop(own, 'enqueue')

      // A retry is older than the failures that are left.
      const replaced = isRetry
        ? []
        : failuresReplacedBy(write, binding.store.getState() as StateWithRequests)
      const handle = submit(own)
      if (!write.hasEnded) for (const failure of replaced) dismiss(failure)
      return handle
    },
    send: sendAction,
  }
}

function sendAction(job: RequestJob, action: LifecycleAction, send: Send): void {
  const { binding } = job
  const { update, refreshed, action: request } = job.owner as OpenWrite
  const { keepLatest: stage } = action.meta
  const owner: WriteOwner | undefined = attachmentOf(request).owner
  owner?.onAction?.(job, action)

  if (stage === 'pending') {
    if (update) writesIn(binding).running.add(update)
    refreshAtRest(job, refreshed)
  }
  if (isClosing(stage)) sendEnding(job, action as ClosingAction, send)
  else if (stage !== 'request' || !update) send(action)
  else {
    writesIn(binding).open.add(update)
    sendWithEdit(binding, action, send, (entries, errors) =>
      addUpdate(recordIn(entries, action), update, errors),
    )
  }
}

function failuresReplacedBy(
  { action, update }: OpenWrite,
  state: StateWithRequests,
): WriteFailure[] {
  return allFailures(state).filter(
    (failure) =>
      (isReplaceable(failure.job) && failure.job.key === action.meta.key) ||
      (update && failure.update && overwrites(state.keepLatest as Entries, update, failure.update)),
  )
}

function sendEnding(job: RequestJob, action: ClosingAction, send: Send): void {
  const { binding, key } = job
  const write = job.owner as OpenWrite
  const { update } = write
  const { keepLatest: stage } = action.meta
  write.hasEnded = true
  if (update) {
    const { open, running } = writesIn(binding)
    open.delete(update)
    if (running.delete(update)) onWriteEnd(binding, update)
  }

  const failure = stage === 'rejected' || stage === 'timeout' ? toFailure(job, action) : undefined
  const isReplaced = failure && isReplaceable(job) && hasNewerWrite(job)
  sendWithEdit(binding, action, send, (entries, errors) => {
    let next = recordIn(entries, action)
    if (failure && !isReplaced && !(update && isOverwritten(entries, update))) {
      next = updateEntry(next, key, (entry) => setListed(entry, failure, true))
    }
    return update && stage !== 'fulfilled' ? removeUpdate(next, update, errors) : next
  })
}

/** Whether a newer write on its key takes the place of its failure. */
function isReplaceable({ definition }: RequestJob): boolean {
  return definition.settings.policy !== 'enqueue'
}

function hasNewerWrite(job: RequestJob): boolean {
  return (jobsOf(job.queue) as RequestJob[]).some(
    (other) => other.definition.extension?.send === sendAction && bySerial(other, job) > 0,
  )
}

function toFailure(job: RequestJob, ending: ClosingAction): WriteFailure {
  const { binding, requestId, arg } = job
  const { update, action } = job.owner as OpenWrite
  const { error, payload: rejectValue } = ending as ClosingAction &
    Pick<WriteFailure['write'], 'error'>
  const failure: WriteFailure = {
    job,
    update,
    owner: attachmentOf(action).owner,
    ending,
    write: { requestId, arg, error, rejectValue },
    controls: {
      retry: () => {
        if (!dismiss(failure)) return undefined
        // The signal may be what has ended it.
        const again = withAttachment(action, { signal: undefined })
        retries.add(attachmentOf(again))
        return binding.store.dispatch(again)
      },
      dismiss: () => void dismiss(failure),
    },
  }
  return failure
}

function withAttachment(action: AttachedAction, changes: Partial<Attachment>): AttachedAction {
  return {
    ...action,
    meta: { ...action.meta, [ATTACHMENT]: opaque({ ...attachmentOf(action), ...changes }) },
  }
}
