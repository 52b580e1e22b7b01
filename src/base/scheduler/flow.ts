// Starts the jobs that wait, and closes those that end. Each of the two leads to the other.
//
// Announcing a job, reporting an event, calling a handler and aborting a signal all run the app's
// code, which may come back in here. So each step first brings the queue into a consistent state,
// then calls out, and afterwards trusts nothing that it read before.

import { createAttempt, endAttempt, runAttempt, type Attempt } from '../run/attempt'
import { aborted, signalled, type Outcome } from '../run/events'
import { after, keepAlive, type Limit } from '../timer'
import { backOff } from './backOff'
import { dropQueue } from './family'
import { endHold, setAwaited } from './holds'
import { clearWaits, isClosed, hasLane, overtakes } from './job'
import { append, remove, toArray } from './list'
import { claimPlace, grant, inheritPlace, isInLine, leavePlace, nextInLine } from './places'
import { isBusy } from './queue'
import { claimAttempt, countAttempt, leaveRate, serveRate } from './rate'
import { heedRetryAfter } from './retryAfter'
import type { Group, Job, Place, Queue, Scheduler } from './state'
import { displacedBy, hasTurn, isHeld, isReady, isTooSoon, overtakenBy } from './turns'

/** Starts all that can start, and lets go of a queue that has nothing left to do. */
export function advance(queue: Queue): void {
  // The loop further up the stack will see the change. Recursing could go as deep as the queue.
  if (queue.isAdvancing) return
  queue.isAdvancing = true
  try {
    while (step(queue));
  } finally {
    queue.isAdvancing = false
  }

  const isAwaited = queue.waiting.size > 0
  keepAlive(queue.throttle?.timer, isAwaited)
  setAwaited(queue.scheduler, queue.key, isAwaited)
  if (isBusy(queue)) return
  // First, because those who are told may dispatch on the key.
  if (!queue.throttle) dropQueue(queue)
  for (const notify of queue.onIdle?.splice(0) ?? []) notify()
}

/** Retries and starts whatever on a key has nothing left to wait for. */
export function wake({ queues }: Scheduler, key: string): void {
  const queue = queues.get(key)
  if (!queue) return
  toArray(queue.running).forEach(retryIfDue)
  advance(queue)
}

/** Makes one move on behalf of the first waiting job. Returns whether there was one to make. */
export function step({ waiting: { first: job }, running: { last }, closing }: Queue): boolean {
  if (!job) return false
  // A back-off in a lane holds up nobody else.
  if (hasLane(last) && last.failure) {
    close(last, last.failure)
    return true
  }

  if (!isReady(job)) return false
  if (closeIfUnwanted(job)) return true
  if (!hasTurn(job)) return false
  const displaced = displacedBy(job)
  // If the job took the place and then waited for `rateLimit`, `displaced` would run on without one.
  if (displaced?.place && !claimAttempt(job)) return false
  if (displaced) inheritPlace(job, displaced)
  if (!claimPlace(job) || !claimAttempt(job)) return false

  if (displaced) close(displaced, aborted(overtakes(displaced) ? 'superseded' : 'preempted'))
  else if (closing.size === 0) start(job)
  else return false
  return true
}

/** The last look before a start or an attempt. Returns whether it has closed the job. */
export function closeIfUnwanted(job: Job): boolean {
  // The jobs that share a signal hear of its abort one by one.
  if (job.signal?.aborted) close(job, signalled(job.label, job.signal))
  else if (job.isUnwanted) close(job, aborted('cancelled'))
  return isClosed(job)
}

export function start(job: Job): void {
  moveOn(job, job.queue.running)
  clearWaits(job)
  job.phase = 'running'
  job.isStarted = true
  job.isOverdue = false
  markOverdue(job, job.settings.preemptAfter)
  restartThrottle(job)
  countAttempt(job, wake)
  job.report({ stage: 'pending' })
  tryOnce(job)
}

/** Moves a job to a later list. A Retry-After holds the line of a key only until that has emptied. */
function moveOn(job: Job, list: Queue['running']): void {
  const { queue } = job
  append(list, job)
  if (queue.waiting.size === 0) endHold(queue.scheduler, queue)
}

export function markOverdue(job: Job, ms: Limit): void {
  if (ms === false) return
  job.overdueTimer = after(ms, () => {
    job.isOverdue = true
    advance(job.queue)
  })
}

function restartThrottle({ queue, lane, settings }: Job): void {
  clearTimeout(queue.throttle?.timer)
  queue.throttle = undefined
  if (settings.throttle === 0) return
  const timer = after(settings.throttle, () => {
    queue.throttle = undefined
    advance(queue)
  })
  queue.throttle = { timer, lane }
}

function tryOnce(job: Job): void {
  if (job.outcome || closeIfUnwanted(job)) return
  job.attempt = createAttempt(job, (job.attempt?.number ?? 0) + 1, closeOrRetry)
  runAttempt(job.attempt)
}

function closeOrRetry(attempt: Attempt<Job>, outcome: Outcome): void {
  const job = attempt.task
  if (outcome.stage === 'fulfilled') {
    close(job, outcome)
    return
  }
  const { scheduler, waiting } = job.queue
  heedRetryAfter(job, outcome, {
    onKey: (key) => {
      wake(scheduler, key)
    },
    inGroup: fillPlaces,
    atRate: (rate) => {
      serveRate(scheduler, rate, wake)
    },
  })
  if (backOff(attempt, outcome, retryIfDue)) reviewPlace(job)
  else close(job, outcome)
  // If the next job is now on hold, other keys can use its place meanwhile.
  if (waiting.first && isTooSoon(waiting.first)) reviewPlace(waiting.first)
}

export function retryIfDue(job: Job): void {
  if (job.phase !== 'retryDue' || job.outcome || isHeld(job)) return
  if (claimPlace(job) && claimAttempt(job)) retry(job)
}

export function retry(job: Job): void {
  job.phase = 'running'
  job.failure = undefined
  countAttempt(job, wake)
  tryOnce(job)
}

/** Gives a job its outcome, unless it has one, and returns the one that stands. */
function decide(job: Job, outcome: Outcome): Outcome {
  if (job.outcome) return job.outcome
  moveOn(job, job.queue.closing)
  return (job.outcome = outcome)
}

/** Ends a job, unless it has ended. */
export function close(job: Job, proposed: Outcome): void {
  if (isClosed(job)) return
  job.phase = 'closed'
  const elder = overtakenBy(job)
  const outcome = decide(job, proposed)
  // Left to run, the elder could answer after the younger.
  if (elder && outcome.stage !== 'aborted') close(elder, aborted('superseded'))
  clearWaits(job)
  clearTimeout(job.deadlineTimer)
  job.unwatchSignal?.()
  if (job.attempt) endAttempt(job.attempt, outcome)
  remove(job)
  leaveRate(job)
  const group = leavePlace(job)
  job.report(outcome)
  fillPlaces(group)
  advance(job.queue)
}

/** Decides for all before it closes any, so that none starts in a place that another frees. */
export function closeAll(jobs: Job[], outcome: Outcome): void {
  for (const job of jobs) decide(job, outcome)
  for (const job of jobs) close(job, outcome)
}

/**
 * A place is kept through a back-off, and an inherited one through a debounce. It is not kept
 * through a pause, nor behind other jobs of the key, which may need that very place.
 */
export function reviewPlace(job: Job): void {
  const group = job.place?.group
  if (!group) return
  const isBehindOthers = !job.isStarted && !isInLine(job) && !hasTurn(job)
  if (isBehindOthers || (job.phase !== 'running' && isHeld(job))) leavePlace(job)
  // Also if it stays: a successor may have brought a higher limit to the front of the line.
  fillPlaces(group)
}

/** Hands out a group's free places. Like `advance`, it loops and never recurses. */
function fillPlaces(group: Group | undefined): void {
  if (!group || group.isFilling) return
  group.isFilling = true
  try {
    for (let place: Place | undefined; (place = nextInLine(group));) {
      const { job } = place
      // A replacement that cannot start yet misses its call, and gets in line again when it can.
      if (job.isStarted ? !isHeld(job) : isReady(job) && hasTurn(job)) grant(place)
      else leavePlace(job)
      retryIfDue(job)
      advance(job.queue)
    }
  } finally {
    group.isFilling = false
  }
}
