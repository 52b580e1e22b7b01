// Autosaves: which changes are unsaved, and how a save shares its key. A change is known by the id
// of the request that was dispatched with it.
import { describeArg, type Script } from '../rules'
import { close } from './closing'
import type { Turn } from './turn'
import type { Job } from './world'

/** An autosave and a different request never replace, drop, pre-empt or overtake each other. */
export function takeTurns(turn: Turn, one: Job, other: { id: number }): boolean {
  const [a, b] = [turn.script(one), turn.script(other)]
  return (a.isSave || b.isSave) && a.creator !== b.creator
}

/** A save's debounce holds up nobody behind it. */
export function hurrySaves(turn: Turn, key: string) {
  const waiting = turn.waiting(key)
  waiting.forEach((job, index) => {
    const holdsUp = waiting.slice(index + 1).some((other) => takeTurns(turn, job, other))
    if (!holdsUp || !turn.script(job).isSave || !turn.alarm(job, 'debounce')) return
    turn.applies("an arrival ends a save's debounce")
    turn.clearAlarms(job, ['debounce'])
  })
}

/** Nor does its back-off. */
export function mustGiveUp(turn: Turn, job: Job): boolean {
  const isBackingOff = job.state === 'backing off' || job.state === 'due for retry'
  const isInTheWay = turn.waiting(job.key).length > 0
  return turn.script(job).isSave && isBackingOff && isInTheWay && !job.outcome && !!job.failure
}

export function giveUp(turn: Turn, job: Job) {
  turn.applies("an arrival ends a save's back-off")
  close(turn, [job], job.failure!)
}

/** A change that makes a reducer throw never reaches the store. Its `dispatch` throws instead. */
export function addChange(turn: Turn, job: Job) {
  const { isSave, fault } = turn.script(job)
  if (isSave && turn.isTooSoon(job)) turn.applies("a save waits out an earlier one's Retry-After")
  if (isSave && fault !== 'reducer on request') turn.world.unsaved.push(job.id)
}

/** The unsaved changes of this request's name and key, oldest first. */
export function unsavedBeside({ world, scripts }: Turn, { creator, key }: Script): number[] {
  return world.unsaved.filter(
    (id) => scripts.get(id)!.creator === creator && scripts.get(id)!.key === key,
  )
}

/** A save carries all the changes of its name and key that are unsaved at its start. */
export function carryChanges(turn: Turn, job: Job) {
  if (!turn.script(job).isSave) return
  job.changes = unsavedBeside(turn, turn.script(job))
  if (job.changes.length > 1) turn.applies('a save carries several changes')
}

/** Whether all that a save would send has been saved by another, or dropped. */
export function hasNothingToSend(turn: Turn, job: Job): boolean {
  const unsaved = unsavedBeside(turn, turn.script(job))
  return turn.script(job).isSave && !(job.changes ?? unsaved).some((id) => unsaved.includes(id))
}

export function markSaved({ world }: Turn, { changes = [] }: Job) {
  world.unsaved = world.unsaved.filter((id) => !changes.includes(id))
}

/** Drops the changes of one autosave and key, and cancels its waiting save and any retry. */
export function discard(turn: Turn, creator: number, item: number) {
  const { world } = turn
  const isMeant = (id: number) => {
    const script = turn.script({ id })
    const isOnKey = script.key === script.family || script.item === item
    return script.isSave && script.creator === creator && isOnKey
  }
  if (world.unsaved.some(isMeant)) turn.applies('a discard drops a change')
  world.unsaved = world.unsaved.filter((id) => !isMeant(id))
  const jobs = world.jobs.filter(({ id }) => isMeant(id))
  for (const job of jobs) job.isDiscarded = true
  const waiting = jobs.filter(({ state }) => state !== 'running')
  close(turn, waiting, 'aborted cancelled')
}

export function dropChanges({ world, scripts }: Turn, isMeant: (key: string) => boolean) {
  world.unsaved = world.unsaved.filter((id) => !isMeant(scripts.get(id)!.key))
}

/** A line of the prediction, with what `meta.arg` holds by then. */
export function withChanges({ id, changes = [id] }: Job, line: string): string {
  return line + describeArg(id, changes)
}
