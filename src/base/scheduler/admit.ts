// Brings a job into its key's queue, as its policy says. The rule at the top of flow.ts holds here.

import { aborted, queueFull, signalled, timedOut } from '../run/events'
import { watchSignal } from '../run/signal'
import { after, setLimit } from '../timer'
import { advance, close, closeAll, markOverdue, step, reviewPlace } from './flow'
import { areRivals, isBetweenAttempts, hasLane } from './job'
import { append, findLast, insertAfter, toArray } from './list'
import { inheritPlace, wouldWait } from './places'
import { policies } from './policies'
import { isOverRate } from './rate'
import type { Job, MaxWait } from './state'
import { isLaneFree } from './turns'

/**
 * Takes in a job. Its policy is applied only after `announce` has returned, so that a job whose
 * announcement throws disturbs no other. Jobs submitted meanwhile keep their place behind it.
 */
export function submit(job: Job, announce: () => void): void {
  const { arriving, scheduler } = job.queue
  job.serial = ++scheduler.serial
  append(arriving, job)
  try {
    announce()
    job.phase ??= 'announced'
  } catch (error) {
    close(job, aborted('cancelled'))
    throw error
  } finally {
    while (arriving.first?.phase) admit(arriving.first)
  }
}

function admit(job: Job): void {
  const { queue, label, settings, signal } = job
  const decision = policies[settings.policy]({
    isFree: isLaneFree(job),
    isFull: queue.waiting.size >= settings.maxQueue,
    lacksPlace: wouldWait(job) || isOverRate(job),
  })

  if (signal?.aborted) close(job, signalled(label, signal))
  else if (decision === 'drop') close(job, aborted('dropped'))
  else if (decision === 'overflow') close(job, queueFull(label, settings.maxQueue))
  else {
    startWaiting(job)
    if (decision === 'join') lineUp(job, endOfLine(job))
    else replace(job, decision === 'replaceAll')
    // Even in the midst of `advance`, a job that can start does so inside its own dispatch.
    if (queue.waiting.first === job) step(queue)
    advance(queue)
  }
}

/** Sets up what can end a job's wait, or the job itself, from outside. */
function startWaiting(job: Job): void {
  const { queue, signal, settings } = job
  if (signal) {
    job.unwatchSignal = watchSignal(signal, () => {
      close(job, signalled(job.label, signal))
    })
  }
  if (settings.deadline !== false) {
    const expire = (): void => {
      close(job, timedOut('deadline', job.label, `deadline of ${settings.deadline} ms`))
    }
    setLimit(job, 'deadlineTimer', settings.deadline, expire, () => job.phase === 'running')
  }
  job.phase = 'waiting'
  if (settings.debounce > 0) {
    job.phase = 'debouncing'
    job.waitTimer = after(settings.debounce, () => {
      job.phase = 'waiting'
      advance(queue)
    })
  }
  if (settings.overtakeAfter === 0) job.isOverdue = true
  else markOverdue(job, settings.overtakeAfter)
}

/** Puts a job among the waiting: right behind `previous`, or with none at the front. */
function lineUp(job: Job, previous: Job | undefined): void {
  insertAfter(job.queue.waiting, previous, job)
  // A job with a lane stops debouncing once another waits behind it, or that one would wait as long.
  if (hasLane(previous)) previous.phase = 'waiting'
  if (hasLane(job) && job.next) job.phase = 'waiting'
}

/** The waiting job that a new one lines up behind. */
function endOfLine({ queue, isPutFirst, rank }: Job): Job | undefined {
  const { last } = queue.waiting
  if (isPutFirst && hasLane(last) && last.phase === 'debouncing') return last.previous
  let previous = last
  for (let other = last; other && rank !== undefined; other = other.previous) {
    if (other.rank === undefined) continue
    if (other.rank <= rank) break
    previous = other.previous
  }
  return previous
}

/** Supersedes a job's rivals: all of them, or those that have no attempt under way. */
function replace(job: Job, isAll: boolean): void {
  const { waiting, running } = job.queue
  const waiter = findLast(waiting, (other) => areRivals(job, other))
  const replaced = toArray(running).filter(
    (runner) => areRivals(job, runner) && (isAll || isBetweenAttempts(runner)),
  )
  if (waiter) replaced.push(waiter)

  lineUp(job, waiter && hasLane(job) ? waiter : endOfLine(job))
  carryMaxWait(job, waiter)
  if (replaced.length === 0) return
  for (const rival of replaced) inheritPlace(job, rival)
  closeAll(replaced, aborted('superseded'))
  reviewPlace(job)
}

/** A run of replacements has one `maxWait`: that of the first in it that has any. */
function carryMaxWait(job: Job, replaced: Job | undefined): void {
  if (replaced?.maxWait) {
    job.maxWait = replaced.maxWait
    replaced.maxWait = undefined
  } else if (job.settings.maxWait !== false) {
    const { queue } = job
    const maxWait: MaxWait = {
      timer: after(job.settings.maxWait, () => {
        maxWait.isOver = true
        advance(queue)
      }),
    }
    job.maxWait = maxWait
  }
}
