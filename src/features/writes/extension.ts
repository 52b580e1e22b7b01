// The life of a write, from its dispatch until its job ends. The ending is in ending.ts.

import { covers } from '../../base/keys'
import { cancel, isPaused } from '../../base/scheduler/verbs'
import { isClosing, type ClosingAction, type LifecycleAction } from '../../core/actions/lifecycle'
import { perStore, type Binding } from '../../core/middleware/binding'
import type { Extension, RequestJob, Send, Submit } from '../../core/middleware/extension'
import { isKeyBusy, jobsOn } from '../../core/middleware/jobs'
import {
  attachmentOf,
  neverDropped,
  withAttachment,
  type AttachedAction,
} from '../../core/request/definition'
import { takePart } from '../../delivery/parts'
import { beginAttempt, endAttempt } from './attempts'
import { createdBy, creatorOf, handOver, link, resolveIds, waitsForOthers } from './creators'
import { bringBack, chainOf, drop, mustBeParked } from './dependants'
import { sendEnding } from './ending'
import { isAboutSame, overwrites } from './overwriting'
import { allOverlaysUnder, failedIn, isListedAsFailed, publish, toStep } from './publish'
import { waitsForRead } from './readsFirst'
import { refreshAtRest } from './refresh'
import { nextOrder, writesIn } from './storeWrites'
import { checkStoredWrite } from './stored/warnings'
import { toUndoLayer, undoes } from './undoing'
import { checkOrderMatters } from './warnings'
import { toWrite, writeOf, type Write, type WriteAttachment, type WriteKind } from './write'

export function createExtension(kind: WriteKind): Extension {
  const { policy, preemptAfter = false } = kind.definition.settings
  return {
    role: 'write',
    fixedSettings: { policy, preemptAfter, overtakeAfter: false },
    // Without a lane, a read on the same key would replace a waiting write.
    lane: policy === 'keepLatest' ? 'writes' : undefined,
    dispatch: (binding, action, submit) => dispatchWrite(kind, binding, action, submit),
    send: sendAction,
    blockedBy: (job) => {
      const write = writeOf(job)
      return (
        write.keeper?.blockedBy(write) ||
        ((waitsForOthers(write) || waitsForRead(job, write)) && 'turn')
      )
    },
    isUnwanted: (job) => {
      const write = writeOf(job)
      return write.stage !== 'open' || !!write.keeper?.isTaken(write)
    },
    onAttempt: (job, api) => {
      const write = writeOf(job)
      Object.assign(api, { idempotencyKey: write.idempotencyKey })
      beginAttempt(write)
    },
  }
}

/** The slice drops the failures of a scope by itself, but their dependants and their storage must hear too. */
export const dropFailuresOnClear = /* @__PURE__ */ perStore((binding) =>
  takePart(binding, {
    onClear: (scope) => {
      // A parked dependant is in no list, and would come back with its creator's retry.
      const unsent = failedIn(binding).flatMap((write) => [write, ...chainOf(write)])
      drop(unsent.filter(({ key }) => covers(scope, key)))
    },
  }),
)

function dispatchWrite(
  kind: WriteKind,
  binding: Binding,
  action: AttachedAction,
  submit: Submit,
): ReturnType<Submit> {
  dropFailuresOnClear(binding)
  const { write: known, observer }: WriteAttachment = attachmentOf(action)
  // An app may dispatch an action again that it has seen. That is a new write.
  const isNew = known?.stage !== 'due'
  const keeper = writesIn(binding).keepers.get(kind.definition.name)
  if (isNew) keeper?.beforeDispatch(action.meta.key)
  const write = isNew ? toWrite(kind, binding, action, nextOrder(binding)) : known
  if (isNew) {
    if (observer) write.observers.add(observer)
    write.keeper = keeper
  }

  const creators = resolveIds(write).filter(isAlive)
  const namesake = creatorOf(binding, createdBy(write))
  // A write that comes again is older than the failures that are left, and so replaces none of them.
  const replaced = isNew ? failuresReplacedBy(write, namesake) : []
  const undone = isNew && failureUndoneBy(write)
  if (undone) {
    replaced.push(undone)
    write.undone = undone.layer
  }
  if (write.undone)
    write.layer = toUndoLayer(write.layer, write.undone, allOverlaysUnder(binding, write.undone))
  link(write, creators)
  if (process.env.NODE_ENV !== 'production' && isNew) {
    checkOrderMatters(write)
    checkStoredWrite(write)
  }

  const { key, arg, order: rank } = write
  // With no owner, it goes on when the hook that started it unmounts.
  const own = withAttachment<WriteAttachment>(
    { ...action, meta: { ...action.meta, key, arg } },
    { write, rank, owner: undefined },
  )
  // `takeLeading` drops what comes during a pause. That is meant for a double click, so the first
  // write on a free key waits instead.
  const isFirstInPause = isPaused(binding.scheduler, key) && !isKeyBusy(binding, key)
  const handle = submit(isFirstInPause ? neverDropped(own, 'enqueue') : own)

  // A write that was dropped, or found its queue full, will not take the place of those failures.
  if (write.stage === 'open') {
    if (namesake && replaced.includes(namesake)) handOver(namesake, write)
    drop(replaced.filter(({ stage }) => stage === 'failed'))
    if (isNew) bringBack(write, false)
  } else if (namesake && namesake !== write && write.stage === 'over') {
    // This write has ended at once, so later writes of that id depend on `namesake` again.
    link(namesake, [])
  }
  return handle
}

/** A reset of the slice takes a failure off its list, and nobody could then retry it. */
function isAlive(creator: Write): boolean {
  return creator.stage !== 'failed' || isListedAsFailed(creator)
}

/** @param namesake The write that has been the creator of the same id. */
function failuresReplacedBy(write: Write, namesake: Write | undefined): Write[] {
  const { binding, key, layer } = write
  return failedIn(binding).filter((failed) => {
    if (failed.kind.creates !== undefined) return failed === namesake
    if (failed.kind.isReplaceable && failed.key === key) return true
    return (
      failed.layer.name === layer.name &&
      overwrites(layer, failed.layer, allOverlaysUnder(binding, failed.layer))
    )
  })
}

function failureUndoneBy({ binding, kind, layer }: Write): Write | undefined {
  if (kind.creates !== undefined) return undefined
  return failedIn(binding).find(
    (failed) =>
      isAboutSame(layer, failed.layer) &&
      undoes(layer, failed.layer, allOverlaysUnder(binding, failed.layer)),
  )
}

function sendAction(job: RequestJob, action: LifecycleAction, send: Send): void {
  const write = writeOf(job)
  const { keepLatest: stage } = action.meta
  if ('reason' in action.meta && action.meta.reason === 'dropped') followOpenWrite(job, write)
  for (const observer of write.observers) observer.onAction(job, action)

  if (stage === 'request') sendRequest(job, write, action, send)
  else if (isClosing(stage)) sendEnding(job, write, action as ClosingAction, send)
  else if ('error' in action) {
    write.error = action.error
    endAttempt(write, action)
    publish(job.binding, [write], toStep(), (withChanges) => {
      send(withChanges(action))
    })
    write.keeper?.lookAround()
  } else {
    if (stage === 'pending') refreshAtRest(job, write.refreshed)
    send(action)
  }
}

function sendRequest(job: RequestJob, write: Write, action: LifecycleAction, send: Send): void {
  const isParked = mustBeParked(write)
  write.idempotencyKey ||= job.requestId
  write.job = job
  write.error = write.failure = undefined
  write.stage = isParked ? 'parked' : 'open'
  if (!isParked) writesIn(job.binding).open.add(write)
  publish(job.binding, [write], toStep({ added: isParked ? [] : [write.layer] }), (withChanges) => {
    send(withChanges(action))
  })
  // Before its policy is applied, so that it replaces no other write.
  if (isParked) cancel([job])
}

/** A form that was remounted during its submit, and is submitted again, shows how the first submit ends. */
function followOpenWrite({ binding, key, definition }: RequestJob, dropped: Write): void {
  const job = jobsOn(binding, key).find((other) => other.definition.name === definition.name)
  if (job) for (const observer of dropped.observers) observer.follow(writeOf(job))
}
