// A request is dispatched, and its policy judges it.
import { close } from './closing'
import { handOver, isHeld } from './places'
import { isOverRate } from './rate'
import { announce } from './reactions'
import { addChange, hurrySaves, takeTurns } from './saves'
import { moveOn, startWhatCan } from './starting'
import type { Turn } from './turn'
import { fits, mayReplace, throttleWindow } from './waits'
import type { Job } from './world'

export function dispatch(turn: Turn, id: number) {
  const { world } = turn
  const { key, fault, settings } = turn.scripts.get(id)!
  const job: Job = { id, key, state: 'announcing', attempt: 0 }
  world.jobs.push(job)
  addChange(turn, job)
  turn.setAlarm(job, 'deadline', settings.deadline)
  announce(turn, job, 'request', 'request')
  job.state = 'arrived'

  const hasThrown = fault?.endsWith('on request')
  if (hasThrown) close(turn, [job], 'aborted cancelled')
  admitArrivals(turn, key)
  if (!hasThrown) world.handles.push(id)
}

/** Policies judge in dispatch order, so one inside another's `request` action waits for it. */
function admitArrivals(turn: Turn, key: string) {
  for (;;) {
    const next = turn.jobsOn(key, 'announcing', 'arrived').find(({ outcome }) => !outcome)
    if (next?.state !== 'arrived') return
    checkAdmissionIsSpecified(turn, next)
    admit(turn, next)
    moveOn(turn, next)
    startWhatCan(turn, [next])
  }
}

function admit(turn: Turn, job: Job) {
  const { policy, maxQueue } = turn.settings(job)
  const waiting = turn.waiting(job.key)
  const started = turn.started(job.key)
  const isFirst = isFirstInLane(turn, job)
  const isFull =
    waiting.length >= maxQueue && (!isFirst || isHeld(turn, job) || isOverRate(turn, job))
  const refusal = turn.world.abortedSignals[turn.script(job).signal ?? -1]
  job.state = 'waiting'

  if (refusal) return close(turn, [job], refusal)
  if (policy === 'takeLeading' && !isFirst) return close(turn, [job], 'aborted dropped')
  if (policy === 'enqueue' && isFull) return close(turn, [job], 'rejected QueueFullError')
  if (policy === 'takeLeading' && isHeld(turn, job)) turn.applies('takeLeading waits for a place')
  if (policy === 'takeLeading' && started.length > 0) turn.applies('takeLeading waits for a save')

  const replaced = policy.endsWith('Latest') ? replace(turn, job, started, waiting) : []
  hurrySaves(turn, job.key)
  close(turn, replaced, 'aborted superseded')
}

/** Whether it could start at once, but for `maxRunning` and those that it takes turns with. */
function isFirstInLane(turn: Turn, job: Job): boolean {
  const counts = (other: { id: number }) => !takeTurns(turn, job, other)
  const window = throttleWindow(turn, job)
  const isThrottled = !job.isFlushed && window && counts(window)
  const hasRoom = fits(turn, job, turn.started(job.key).filter(counts))
  return hasRoom && !turn.waiting(job.key).some(counts) && !isThrottled && !turn.isPaused(job)
}

/** Sets the waits of a request under which the latest wins. Returns those that it replaces. */
function replace(turn: Turn, job: Job, started: Job[], waiting: Job[]): Job[] {
  const { policy, debounce, overtakeAfter } = turn.settings(job)
  const replaced = waiting.filter((other) => mayReplace(turn, job, other))
  const outdated = started.filter(
    (other) =>
      mayReplace(turn, job, other) && (policy === 'takeLatest' || other.state !== 'running'),
  )
  const previous = replaced.find(({ outcome }) => !outcome)
  if (debounce > 0) turn.setAlarm(job, 'debounce', debounce)
  if (overtakeAfter > 0) turn.setAlarm(job, 'overtakeAfter', overtakeAfter)
  joinRun(turn, job, previous)
  if (previous && turn.script(job).isSave) standBehind(turn, job, previous)
  handOver(turn, [...outdated, ...replaced], job)
  return [...outdated, ...replaced]
}

/** A run of replacements has one `maxWait`: that of the first request in it that has any. */
function joinRun(turn: Turn, job: Job, previous: Job | undefined) {
  const alarm = previous && turn.alarm(previous, 'maxWait')
  job.isOverdue = previous?.isOverdue
  if (alarm) alarm.id = job.id
  else if (!job.isOverdue) turn.setAlarm(job, 'maxWait', turn.settings(job).maxWait)
}

/** A save that replaces a save keeps its place on the key. */
function standBehind(turn: Turn, job: Job, previous: Job) {
  const { jobs } = turn.world
  if (turn.waiting(job.key).at(-2) === previous) return
  turn.applies('a save keeps its turn')
  jobs.splice(jobs.indexOf(job), 1)
  jobs.splice(jobs.indexOf(previous) + 1, 0, job)
}

/** Nothing says whether a request whose outcome is decided, but not told, still takes up room. */
function checkAdmissionIsSpecified(turn: Turn, job: Job) {
  if (turn.isOrderFree) turn.world.isUnpredictable = true
  if (!turn.isClosing(job.key)) return
  const { policy, maxQueue } = turn.settings(job)
  const isFull = policy === 'enqueue' && turn.waiting(job.key).length >= maxQueue
  if (policy === 'takeLeading' || isFull) turn.world.isUnpredictable = true
  turn.isOrderFree = true
}
