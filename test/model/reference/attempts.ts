// One run of a handler, and whether another follows.
import { backOff, type Failure } from '../rules'
import { attemptOf } from '../scenario'
import { close } from './closing'
import { heedRetryAfter } from './holds'
import { announce, reach } from './reactions'
import { hasNothingToSend, withChanges } from './saves'
import type { Turn } from './turn'
import { isOvertaken, mayReplace } from './waits'
import type { Job } from './world'

export function beginAttempt(turn: Turn, job: Job) {
  if (hasNothingToSend(turn, job)) return close(turn, [job], 'aborted cancelled')
  const { timeout, idleTimeout } = turn.settings(job)
  const { outcome, after, progress } = attemptOf(turn.script(job), ++job.attempt)
  job.state = 'running'
  job.failure = undefined
  turn.setAlarm(job, 'timeout', timeout)
  turn.setAlarm(job, 'idle', idleTimeout)
  if (idleTimeout < Infinity) for (const ms of progress) turn.setAlarm(job, 'progress', ms)
  if (outcome !== 'hang') turn.setAlarm(job, after > 0 ? 'handler' : 'result', after)
  turn.note(job, withChanges(job, `attempt ${job.attempt}`))
  reach(turn, job, 'handler start')
}

export function finishAttempt(turn: Turn, job: Job) {
  const attempt = attemptOf(turn.script(job), job.attempt)
  endAttempt(turn, job, { aborts: false })
  if (attempt.outcome === 'resolve') close(turn, [job], 'fulfilled')
  else if (attempt.outcome === 'rejectWithValue') close(turn, [job], 'rejected with value')
  else fail(turn, job, 'rejected Error', attempt)
}

export function fail(turn: Turn, job: Job, outcome: string, failure: Failure) {
  heedRetryAfter(turn, job, failure)
  const bounds = backOff(turn.settings(job).retry, job.attempt, failure)
  if (!bounds || isOutdated(turn, job)) return close(turn, [job], outcome)

  job.failure = outcome
  endAttempt(turn, job, { aborts: true })
  if (job.outcome) return
  if (turn.started(job.key).some(({ id }) => id === job.elder))
    turn.applies('an overtaker backs off beside its elder')
  if (job.changes) turn.applies('a save is retried')
  const [least, most] = bounds
  const drawn = turn.oracle.drawnDelay(job.id, job.attempt + 1) ?? most
  const delay = Math.min(Math.max(drawn, least), most)
  turn.setAlarm(job, 'back-off', Math.floor(delay))
  announce(turn, job, 'retrying', `retrying in ${delay}`)
}

function isOutdated(turn: Turn, job: Job): boolean {
  if (isOvertaken(turn, job)) turn.applies("an elder's failure is not retried")
  if (job.isDiscarded) turn.applies('a discarded save is not retried')
  return (
    !!job.isDiscarded ||
    isOvertaken(turn, job) ||
    turn.waiting(job.key).some((newer) => turn.script(job).isSave || mayReplace(turn, newer, job))
  )
}

export function endAttempt(turn: Turn, job: Job, { aborts }: { aborts: boolean }) {
  if (job.state !== 'running') return
  job.state = 'backing off'
  turn.clearAlarms(job, ['timeout', 'idle', 'progress', 'handler', 'result'])
  if (aborts && job.attempt > 0) reach(turn, job, 'abort listener')
}
