// What the closing action of a write does to it, to its dependants and to the screen.

import type { ClosingAction } from '../../core/actions/lifecycle'
import type { Binding } from '../../core/middleware/binding'
import type { RequestJob, Send } from '../../core/middleware/extension'
import { jobsOn } from '../../core/middleware/jobs'
import { endAttempt } from './attempts'
import { startFollowers, swapId } from './creators'
import { chainOf, closeJobs, drop, takeOff } from './dependants'
import type { Overlay } from './overlay'
import { isOverwritten } from './overwriting'
import { allOverlaysUnder, isListedAsFailed, publish, toStep, type Step } from './publish'
import { refreshAtRest } from './refresh'
import { writesIn } from './storeWrites'
import { isHidden, toUndoLayer, undoes } from './undoing'
import { writeOf, type Failure, type Write } from './write'

/** There is none for a write that was fulfilled or aborted. */
export function failureOf(action: ClosingAction): Failure | undefined {
  const { keepLatest: ending } = action.meta
  if (!('error' in action) || (ending !== 'rejected' && ending !== 'timeout')) return undefined
  return { ending, error: action.error, rejectValue: action.payload }
}

export function sendEnding(job: RequestJob, write: Write, action: ClosingAction, send: Send): void {
  // A listener has brought a parked write back, with a new job, before this one could report its abort.
  if (write.job !== job) {
    send(action)
    return
  }
  endAttempt(write, action)
  const isFulfilled = action.meta.keepLatest === 'fulfilled'
  // One that is not open has been taken off the screen already, with its creator.
  const [others, step] =
    write.stage !== 'open'
      ? [[], toStep()]
      : isFulfilled
        ? succeed(job, write, action.payload)
        : fail(write, failureOf(action))

  // The write itself is last, so that storage has its dependants' new id before it forgets the write.
  publish(job.binding, [...others, write], step, (withChanges) => {
    send(withChanges(action))
  })
  closeJobs(others)
  // In a store without the slice, nobody could ever retry or dismiss it. A stored write is unlisted
  // only after a reset, and its keeper lists it again.
  const isOutOfReach = write.stage === 'failed' && !write.keeper && !isListedAsFailed(write)
  if (isOutOfReach && write.job === job) drop([write])
  if (job.isStarted && writesIn(job.binding).open.size > 0) write.keeper?.lookAround()
  startFollowers(write)
}

type Effect = [others: Write[], step: Step]

function succeed(job: RequestJob, write: Write, result: unknown): Effect {
  const isOnScreen = (each: Write): boolean => each === write || each.stage === 'open'
  const oldLayers = [write, ...write.dependants].filter(isOnScreen).map(({ layer }) => layer)
  takeOff([write], 'over')
  const swapped = swapId(write, result)
  if (swapped.length === 0) return [[...write.dependants], toStep({ fulfilled: write.layer })]

  refreshAtRest(job, write.refreshed)
  const added = swapped.filter(isOnScreen).map(({ layer }) => layer)
  return [[...write.dependants], toStep({ removed: oldLayers, added, fulfilled: write.layer })]
}

function fail(write: Write, failure: Failure | undefined): Effect {
  const chain = chainOf(write)
  const open = chain.filter(({ stage }) => stage === 'open')
  const step = toStep({ removed: [write, ...open].map(({ layer }) => layer) })
  // Only a creator of the same id takes the place of a creator, and `dispatchWrite` sees to that.
  const canBeReplaced = !!failure && write.kind.creates === undefined
  const before = canBeReplaced ? allOverlaysUnder(write.binding, write.layer) : []
  if (!failure || (canBeReplaced && isReplaced(write, before, step))) {
    takeOff([write, ...chain], 'over')
    return [chain, step]
  }
  const undo = canBeReplaced && findUndo(write, before, step)
  if (undo) {
    const removed = [...step.layers, undo.layer]
    undo.undone = write.layer
    undo.layer = toUndoLayer(undo.layer, write.layer, before)
    takeOff([write], 'over')
    return [[undo], toStep({ removed, added: [undo.layer] })]
  }
  write.stage = 'failed'
  write.failure = failure
  writesIn(write.binding).open.delete(write)
  takeOff(open, 'parked')
  return [open, step]
}

/** Whether a newer write has already taken the place of one that fails now. */
function isReplaced(write: Write, before: Overlay[], step: Step): boolean {
  const { binding, kind, key, job, order, layer } = write
  const lines = [key, job?.key ?? key]
  if (kind.isReplaceable && lines.some((line) => hasNewerWrite(binding, line, order))) return true
  return isOverwritten(layer, before, before.map(step.next))
}

/** The open write that undoes one that fails now. */
function findUndo(write: Write, before: Overlay[], step: Step): Write | undefined {
  const { binding, order, layer } = write
  const after = before.map(step.next)
  if (after.length < 2 || !isHidden(layer, before, after)) return undefined
  return [...writesIn(binding).open].find(
    (other) => other.order > order && undoes(other.layer, layer, after),
  )
}

export function hasNewerWrite(binding: Binding, key: string, order: number): boolean {
  return jobsOn(binding, key).some((job) => job.role === 'write' && writeOf(job).order > order)
}
