// What holds a request back on its own key, and who may push whom aside. Nothing here has an effect.
import type { OpenRequest } from 'redux-keep-latest'
import { takeTurns } from './saves'
import type { Turn } from './turn'
import type { Alarm, Job } from './world'

/** What `inspectRequests` should say of a request, between two turns. */
export function waitingFor(turn: Turn, job: Job): OpenRequest['waitingFor'] {
  if (job.state === 'running') return undefined
  if (turn.hasPause(job)) return 'pause'
  if (turn.isTooSoon(job)) return 'retryAfter'
  if (job.state === 'backing off') return 'retry'
  if (job.state === 'due for retry') return lineOf(turn, job)
  if (isDebouncing(turn, job)) return 'debounce'
  if (isThrottled(turn, job)) return 'throttle'
  return wayIn(turn, job) ? lineOf(turn, job) : 'turn'
}

function lineOf(turn: Turn, job: Job): OpenRequest['waitingFor'] {
  const isHeld = (kind: Alarm['kind']) => turn.alarmsOf(turn.script(job).family, kind).length > 0
  if (turn.world.line.includes(job.id))
    return isHeld('hold on places') ? 'retryAfter' : 'maxRunning'
  return isHeld('hold on attempts') ? 'retryAfter' : 'rateLimit'
}

/** Whom a waiting request has to end before it starts, and with what outcome. */
type Way = { ends: Job[]; as?: string }

/** How a waiting request can start now, as far as its own key goes. */
export function wayIn(turn: Turn, job: Job): Way | undefined {
  return isReady(turn, job) ? turnOf(turn, job) : undefined
}

/** How it could start if it were ready, or nothing while it is behind others on its key. */
export function turnOf(turn: Turn, job: Job): Way | undefined {
  if (job !== turn.waiting(job.key)[0]) return undefined
  const started = turn.started(job.key)
  if (fits(turn, job, started)) return { ends: [] }
  if (started.some((other) => other.outcome || !mayReplace(turn, job, other))) return undefined

  const has = (it: Job, name: 'preemptAfter' | 'overtakeAfter') =>
    turn.settings(it)[name] < Infinity
  if (started.every((other) => has(other, 'preemptAfter') && !turn.alarm(other, 'preemptAfter')))
    return { ends: started, as: 'aborted preempted' }
  if (
    [job, ...started].every((it) => has(it, 'overtakeAfter')) &&
    !turn.alarm(job, 'overtakeAfter')
  )
    return { ends: started.slice(1), as: 'aborted superseded' }
  return undefined
}

export function isReady(turn: Turn, job: Job): boolean {
  return !turn.isPaused(job) && !isDebouncing(turn, job) && !isThrottled(turn, job)
}

export function isDebouncing(turn: Turn, job: Job): boolean {
  return !job.isFlushed && !job.isOverdue && turn.alarm(job, 'debounce') !== undefined
}

function isThrottled(turn: Turn, job: Job): boolean {
  return !job.isFlushed && throttleWindow(turn, job) !== undefined
}

export function throttleWindow({ world }: Turn, { key }: Job): Alarm | undefined {
  return world.alarms.find((alarm) => alarm.kind === 'throttle' && alarm.key === key)
}

export function fits(turn: Turn, job: Job, started: Job[]): boolean {
  if (started.some((other) => takeTurns(turn, job, other))) return false
  return started.length < turn.settings(job).concurrency
}

/** Whether "latest wins" holds between these two. */
export function mayReplace(turn: Turn, newer: Job, older: Job): boolean {
  const isEnqueued = [newer, older].some((job) => turn.settings(job).policy === 'enqueue')
  return !isEnqueued && !takeTurns(turn, newer, older)
}

export function isOvertaken(turn: Turn, job: Job): boolean {
  return turn.started(job.key).some(({ elder }) => elder === job.id)
}
