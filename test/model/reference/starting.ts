// Starts whatever nothing holds back.
import { beginAttempt } from './attempts'
import { close } from './closing'
import { endIdleHolds } from './holds'
import { callUp, canInherit, handOver, hasRoom, inLine, isNext, updateLine } from './places'
import { askForAttempt, countAttempt } from './rate'
import { announce } from './reactions'
import { carryChanges, giveUp, hasNothingToSend, mustGiveUp } from './saves'
import type { Turn } from './turn'
import { isReady, wayIn } from './waits'
import type { Job } from './world'

export function startWhatCan(turn: Turn, on: { key: string }[]) {
  for (const key of new Set(on.map(({ key }) => key))) {
    startOnKey(turn, key)
    serveLine(turn)
  }
}

/** Hands out the free places under `maxRunning`. */
export function serveLine(turn: Turn) {
  for (;;) {
    const job = inLine(turn).find((it) => !it.outcome && isNext(turn, it))
    if (!job) return
    if (turn.reacting.length > 0) turn.isOrderFree = true
    callUp(turn, job)
    startOnKey(turn, job.key)
  }
}

function startOnKey(turn: Turn, key: string) {
  for (;;) {
    updateLine(turn, key)
    const job = turn.world.jobs.find((it) => it.key === key && nextMove(turn, it))
    if (!job) return
    // A place that a reaction finds free may be filled at once, or when the reaction is over.
    if (turn.reacting.some((it) => it.key === key)) turn.isOrderFree = true
    nextMove(turn, job)!()
  }
}

/** Takes a job one step nearer to running, if anything allows it. */
export function moveOn(turn: Turn, job: Job) {
  updateLine(turn, job.key)
  nextMove(turn, job)?.()
}

function nextMove(turn: Turn, job: Job): (() => void) | undefined {
  if (mustGiveUp(turn, job)) return () => giveUp(turn, job)
  if (turn.isClosing(job.key) || turn.isPaused(job)) return undefined
  if (job.state === 'due for retry')
    return hasRoom(turn, job) && askForAttempt(turn, job) ? () => retry(turn, job) : undefined

  if (job === turn.waiting(job.key)[0] && isReady(turn, job) && hasNothingToSend(turn, job))
    return () => close(turn, [job], 'aborted cancelled')

  const way = wayIn(turn, job)
  if (!way || !(hasRoom(turn, job) || canInherit(turn, way.ends, job))) return undefined
  if (!askForAttempt(turn, job)) return undefined
  return way.ends.length > 0
    ? () => pushAside(turn, job, way.ends, way.as!)
    : () => start(turn, job)
}

function retry(turn: Turn, job: Job) {
  countAttempt(turn, job)
  beginAttempt(turn, job)
}

function pushAside(turn: Turn, job: Job, others: Job[], outcome: string) {
  if (outcome === 'aborted superseded') turn.applies('a third takes the place of the younger')
  handOver(turn, others, job)
  close(turn, others, outcome)
}

function start(turn: Turn, job: Job) {
  const { world } = turn
  const { policy, throttle, preemptAfter } = turn.settings(job)
  if (policy === 'keepLatest') job.elder = turn.started(job.key)[0]?.id
  if (job.elder) turn.applies('a request overtakes')
  job.state = 'running'
  endIdleHolds(turn)
  countAttempt(turn, job)
  carryChanges(turn, job)
  world.alarms = world.alarms.filter(({ kind, key }) => kind !== 'throttle' || key !== job.key)
  turn.clearAlarms(job, ['debounce', 'maxWait', 'overtakeAfter'])
  if (throttle > 0) turn.setAlarm(job, 'throttle', throttle)
  turn.setAlarm(job, 'preemptAfter', preemptAfter)
  announce(turn, job, 'pending', 'pending')
  if (!job.outcome) beginAttempt(turn, job)
}
