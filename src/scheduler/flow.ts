// Moves jobs through their key's queue: submit → admit → start → try → close.
//
// Announcing a job, reporting an event, calling a handler and aborting a signal all run the app's
// code, which may come back in here. So each step first brings the queue into a consistent state,
// then calls out, and afterwards trusts nothing that it read before.

import { createAttempt, endAttempt, runAttempt, type Attempt } from '../run/attempt'
import { aborted, queueFull, signalled, timedOut, type Failure, type Outcome } from '../run/events'
import { retryDelay } from '../run/retry'
import { watchSignal } from '../run/signal'
import { after, keepAlive } from '../run/timer'
import { append, remove } from './list'
import { isPaused } from './pauses'
import { policies } from './policies'
import { hasRoomFor, isBusy, isReady, replaceableRunner, type Job, type Queue } from './queue'

/**
 * Takes in a job. Its policy is applied only after `announce` has returned, so that a job whose
 * announcement throws disturbs no other. Jobs submitted meanwhile keep their place behind it.
 */
export function submit(job: Job, announce: () => void): void {
  const { arriving } = job.queue
  append(arriving, job)
  try {
    announce()
    job.isAnnounced = true
  } catch (error) {
    close(job, aborted('cancelled'))
    throw error
  } finally {
    while (arriving.first?.isAnnounced) admit(arriving.first)
  }
}

function admit(job: Job): void {
  const { queue, key, settings, signal } = job
  const runner = replaceableRunner(queue)
  const decision = policies[settings.policy]({
    canStart: queue.waiting.size === 0 && hasRoomFor(job) && isReady(job),
    isFull: queue.waiting.size >= settings.maxQueue,
    isBackingOff: runner?.backOff !== undefined,
  })

  if (signal?.aborted) close(job, signalled(key, signal))
  else if (decision === 'drop') close(job, aborted('dropped'))
  else if (decision === 'overflow') close(job, queueFull(key, settings.maxQueue))
  else {
    append(queue.waiting, job)
    startWaiting(job)
    if (decision !== 'join') takeSlot(job, decision === 'replaceAll' ? runner : undefined)
    // Even in the midst of `advance`, a job that can start does so inside its own dispatch.
    if (queue.waiting.first === job) step(queue)
    advance(queue)
  }
}

/** Sets up what can end a job's wait, or the job itself, from outside. */
function startWaiting(job: Job): void {
  const { queue, key, signal, settings } = job
  if (signal) {
    job.unwatchSignal = watchSignal(signal, () => {
      close(job, signalled(key, signal))
    })
  }
  job.deadlineTimer = after(settings.deadline, () => {
    close(job, timedOut('deadline', key, `deadline of ${settings.deadline} ms`))
  })
  job.isDebouncing = settings.debounce > 0
  job.waitTimer = after(job.isDebouncing && settings.debounce, () => {
    job.isDebouncing = false
    advance(queue)
  })
}

/** Puts a job in the waiting slot, and supersedes the slot's holder and `runner`. */
function takeSlot(job: Job, runner: Job | undefined): void {
  const { queue } = job
  const holder = queue.slot
  queue.slot = job
  queue.maxWaitTimer ??= after(job.settings.maxWait, () => {
    queue.isPastMaxWait = true
    advance(queue)
  })
  closeAll(
    [runner, holder].filter((replaced) => replaced !== undefined),
    aborted('superseded'),
  )
}

function leaveSlot(job: Job): void {
  const { queue } = job
  if (queue.slot !== job) return
  clearTimeout(queue.maxWaitTimer)
  queue.slot = queue.maxWaitTimer = queue.isPastMaxWait = undefined
}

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

  keepAlive(queue.throttleTimer, queue.waiting.size > 0)
  if (isBusy(queue)) return
  for (const notify of queue.onIdle?.splice(0) ?? []) notify()
  // A nested call may have let go of this queue already, and the key may have a new one.
  const { queues } = queue.scheduler
  if (queue.throttleTimer === undefined && queues.get(queue.key) === queue) queues.delete(queue.key)
}

/** Makes one move on behalf of the first waiting job. Returns whether there was one to make. */
function step(queue: Queue): boolean {
  const job = queue.waiting.first
  if (!job || !isReady(job)) return false

  const runner = queue.running.size === 1 ? queue.running.first : undefined
  // The jobs that share a signal hear of its abort one by one.
  if (job.signal?.aborted) close(job, signalled(job.key, job.signal))
  else if (hasRoomFor(job)) start(job)
  else if (job === queue.slot && runner?.isPreemptible) close(runner, aborted('preempted'))
  else return false
  return true
}

function start(job: Job): void {
  const { queue, settings } = job
  leaveSlot(job)
  append(queue.running, job)
  clearTimeout(job.waitTimer)
  job.isStarted = true
  job.preemptTimer = after(settings.preemptAfter, () => {
    job.isPreemptible = true
    advance(queue)
  })
  clearTimeout(queue.throttleTimer)
  queue.throttleTimer = after(settings.throttle > 0 && settings.throttle, () => {
    queue.throttleTimer = undefined
    advance(queue)
  })
  job.report({ stage: 'pending' })
  tryOnce(job)
}

function tryOnce(job: Job): void {
  if (job.outcome) return
  job.attempt = createAttempt(job, (job.attempt?.number ?? 0) + 1, closeOrRetry)
  runAttempt(job.attempt)
}

function closeOrRetry(attempt: Attempt<Job>, outcome: Outcome): void {
  if (outcome.stage === 'fulfilled') close(attempt.task, outcome)
  else retryFailure(attempt, outcome)
}

/** Begins a back-off if the failure earns a retry, and otherwise closes the job with it. */
function retryFailure(attempt: Attempt<Job>, failure: Failure): void {
  const job = attempt.task
  const { queue } = job
  let delay: number | undefined
  try {
    delay = retryDelay(job.settings.retry, failure, attempt.number)
  } catch (error) {
    queue.scheduler.onError(error)
  }

  const isOutdated = queue.slot && job === replaceableRunner(queue)
  if (delay === undefined || isOutdated || job.outcome) {
    close(job, failure)
    return
  }

  job.backOff = 'waiting'
  job.waitTimer = after(delay, () => {
    job.backOff = 'due'
    retryIfDue(job)
  })
  endAttempt(attempt, failure)
  if (job.isClosed) return
  job.report({ stage: 'retrying', error: failure.error, attempt: attempt.number + 1, delay })
}

export function retryIfDue(job: Job): void {
  if (job.backOff !== 'due' || isPaused(job.queue.scheduler.pauses, job.key)) return
  job.backOff = undefined
  tryOnce(job)
}

/** Gives a job its outcome, unless it has one, and returns the one that stands. */
function decide(job: Job, outcome: Outcome): Outcome {
  if (job.outcome) return job.outcome
  leaveSlot(job)
  append(job.queue.closing, job)
  return (job.outcome = outcome)
}

/** Ends a job, unless it has ended. */
export function close(job: Job, proposed: Outcome): void {
  if (job.isClosed) return
  job.isClosed = true
  const outcome = decide(job, proposed)
  clearTimeout(job.waitTimer)
  clearTimeout(job.preemptTimer)
  clearTimeout(job.deadlineTimer)
  job.unwatchSignal?.()
  if (job.attempt) endAttempt(job.attempt, outcome)
  remove(job)
  job.report(outcome)
  advance(job.queue)
}

/** Decides for all before it closes any, so that none starts in a place that another frees. */
export function closeAll(jobs: Job[], outcome: Outcome): void {
  for (const job of jobs) decide(job, outcome)
  for (const job of jobs) close(job, outcome)
}
