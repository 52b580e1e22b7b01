// The life of one write, from its dispatch to its end.

import { isPaused } from '../../base/scheduler/verbs'
import { isClosing, type ClosingAction, type LifecycleAction } from '../../core/actions/lifecycle'
import type { Extension, RequestJob, Send } from '../../core/middleware/extension'
import { isKeyBusy, jobsOn } from '../../core/middleware/jobs'
import { attachmentOf, neverDropped, withAttachment } from '../../core/request/definition'
import type { Definition } from '../../core/request/definition'
import { updateEntry, type Entries } from '../../core/status/actions'
import type { StateWithRequests } from '../../core/status/state'
import { allFailures, dismiss, setListed, toFailure, type WriteFailure } from './failures'
import { sendWithReducer, writesIn, type WriteAttachment } from './openWrites'
import { addUpdate, isOverwritten, overwrites, removeUpdate } from './overlay'
import { onWriteEnd } from './reads'
import { refreshAtRest } from './refresh'
import type { Effects, Write } from './write'

const writeOf = ({ attachment }: RequestJob): Write | undefined =>
  (attachment as WriteAttachment).write

export function createExtension(
  { name, settings }: Definition,
  effectsOf: (arg: unknown) => Effects,
): Extension {
  const { policy, preemptAfter = false } = settings
  return {
    fixedSettings: { policy, preemptAfter, overtakeAfter: false },
    // Without a lane, a read on the same key would replace a waiting write.
    lane: policy === 'keepLatest' ? 'writes' : undefined,
    dispatch: (binding, action, submit) => {
      const { key, arg } = action.meta
      const { isRetry }: WriteAttachment = attachmentOf(action)
      const write: Write = { ...effectsOf(arg), name, key, isReplaceable: policy !== 'enqueue' }
      writesIn(binding).actions.set(write, action)
      // A retry is older than the failures that are left, and so replaces none of them.
      const replaced = isRetry
        ? []
        : failuresReplacedBy(write, binding.store.getState() as StateWithRequests)

      // With no owner, it goes on when the hook that started it unmounts.
      const own = withAttachment<WriteAttachment>(action, { write, owner: undefined })
      // `takeLeading` drops what comes during a pause. That is meant for a double click, so the first
      // write on a free key waits instead.
      const isFirstInPause = isPaused(binding.scheduler, key) && !isKeyBusy(binding, key)
      const handle = submit(isRetry || isFirstInPause ? neverDropped(own, 'enqueue') : own)
      // A write that was dropped, or found its queue full, will not take the place of those failures.
      if (replaced.length > 0 && jobsOn(binding, key).some((job) => writeOf(job) === write)) {
        for (const failure of replaced) dismiss(binding, failure)
      }
      return handle
    },
    send: sendAction,
  }
}

function sendAction(job: RequestJob, action: LifecycleAction, send: Send): void {
  const { binding, serial = 0 } = job
  const write = writeOf(job) as Write
  const { update } = write
  const { keepLatest: stage } = action.meta
  const { observer }: WriteAttachment = job.attachment
  observer?.onAction(write, serial, action)

  if (stage === 'pending') {
    if (update) writesIn(binding).running.add(update)
    refreshAtRest(job, write.refreshed)
  }
  if (isClosing(stage)) sendEnding(job, write, action as ClosingAction, send)
  else if (stage !== 'request' || !update) send(action)
  else {
    writesIn(binding).open.add(update)
    sendWithReducer(binding, action, send, (entries, errors) => addUpdate(entries, update, errors))
  }
}

function failuresReplacedBy({ key, update }: Write, state: StateWithRequests): WriteFailure[] {
  return allFailures(state).filter(
    ({ write: failed }) =>
      (failed.isReplaceable && failed.key === key) ||
      (update && failed.update && overwrites(state.keepLatest as Entries, update, failed.update)),
  )
}

function sendEnding(job: RequestJob, write: Write, action: ClosingAction, send: Send): void {
  const { binding, key, serial = 0 } = job
  const { update } = write
  if (update) {
    const { open, running } = writesIn(binding)
    open.delete(update)
    if (running.delete(update)) onWriteEnd(binding, update)
  }

  const failure = toFailure(write, serial, action)
  const isNewerWrite = (other: RequestJob): boolean =>
    !!writeOf(other) && (other.serial ?? 0) > serial
  const isReplaced = failure && write.isReplaceable && jobsOn(binding, key).some(isNewerWrite)
  sendWithReducer(binding, action, send, (entries, errors) => {
    const isListed = failure && !isReplaced && !(update && isOverwritten(entries, update))
    const next = isListed
      ? updateEntry(entries, key, (entry) => setListed(entry, failure, true))
      : entries
    return update && action.meta.keepLatest !== 'fulfilled'
      ? removeUpdate(next, update, errors)
      : next
  })
}
