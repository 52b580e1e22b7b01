// A request ends.
import { endAttempt } from './attempts'
import { endIdleHolds } from './holds'
import type { Rule } from './notes'
import { leaveLine } from './places'
import { leaveRateLine } from './rate'
import { announce } from './reactions'
import { markSaved } from './saves'
import { serveLine, startWhatCan } from './starting'
import type { Turn } from './turn'
import { isOvertaken } from './waits'
import type { Job } from './world'

/** Decides all the outcomes before it tells any, so that none of these starts on the way. */
export function close(turn: Turn, jobs: Job[], outcome: string) {
  const closing = jobs.filter((job) => !job.outcome)
  // One that is ended twice keeps its first outcome, which either of the two may tell.
  if (closing.length < jobs.length) turn.isOrderFree = true
  for (const job of closing) job.outcome = outcome
  endIdleHolds(turn)
  for (const job of closing.flatMap((job) => [...outrunBy(turn, job), job])) tell(turn, job)
}

/** Results never go backwards: when an overtaker ends, unless by an abort, its elder goes first. */
function outrunBy(turn: Turn, job: Job): Job[] {
  const elder = turn.started(job.key).find(({ id, outcome }) => id === job.elder && !outcome)
  if (!elder) return []
  if (job.outcome === 'aborted cancelled') turn.applies('the elder outlives a cancelled overtaker')
  if (job.outcome!.startsWith('aborted')) return []
  turn.applies(`an overtaker ends its elder by being ${job.outcome!.split(' ')[0]}` as Rule)
  elder.outcome = 'aborted superseded'
  return [elder]
}

function tell(turn: Turn, job: Job) {
  const { world } = turn
  const wasHeld = world.line.includes(job.id)
  endAttempt(turn, job, { aborts: true })
  turn.clearAlarms(job, ['debounce', 'maxWait', 'deadline', 'back-off'])
  turn.clearAlarms(job, ['preemptAfter', 'overtakeAfter'])
  leaveLine(turn, job)
  leaveRateLine(turn, job)
  world.jobs = world.jobs.filter((other) => other !== job)
  if (job.outcome === 'fulfilled') markSaved(turn, job)
  if (job.outcome === 'fulfilled' && isOvertaken(turn, job))
    turn.applies('the elder is fulfilled first')
  if (job.outcome === 'timeout deadline' && wasHeld) turn.applies('a deadline ends a held request')
  announce(turn, job, 'closing', job.outcome!)
  serveLine(turn)
  startWhatCan(turn, [job])
}
