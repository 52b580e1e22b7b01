// `rateLimit`: the recent attempts of a key with all its `keyBy` values, and the line of keys for the next.
import { endIdleHolds } from './holds'
import type { Turn } from './turn'
import type { Job } from './world'

const lineOf = ({ world }: Turn, family: string) =>
  world.rateLine.filter((it) => it.family === family)

export function isOverRate(turn: Turn, job: Job): boolean {
  const { family, settings } = turn.script(job)
  if (!settings.rateLimit) return false
  const isBehindOthers = lineOf(turn, family).length > 0 && turn.called.get(family) !== job.key
  return (
    isBehindOthers || turn.alarmsOf(family, 'attempt counts').length >= settings.rateLimit.limit
  )
}

/** Whether the request may make an attempt. If not, its key lines up. */
export function askForAttempt(turn: Turn, job: Job): boolean {
  if (!isOverRate(turn, job)) return true
  const { family, key, settings } = turn.script(job)
  const { limit } = settings.rateLimit as { limit: number }
  const known = lineOf(turn, family).find((it) => it.key === key)
  if (known) known.limit = limit
  else turn.world.rateLine.push({ family, key, limit })
  if (job.attempt > 0) turn.applies('a retry waits for rateLimit')
  return false
}

export function countAttempt(turn: Turn, job: Job) {
  const { rateLimit } = turn.settings(job)
  if (rateLimit) turn.setAlarm(job, 'attempt counts', rateLimit.per)
}

/** Calls up one key after the other, for as long as there is room. */
export function serveRate(turn: Turn, family: string, startOn: (key: string) => void) {
  for (;;) {
    const [first] = lineOf(turn, family)
    if (!first || turn.alarmsOf(family, 'hold on attempts').length > 0) return
    if (turn.alarmsOf(family, 'attempt counts').length >= first.limit) return
    turn.world.rateLine = turn.world.rateLine.filter((it) => it !== first)
    turn.called.set(family, first.key)
    startOn(first.key)
    turn.called.delete(family)
  }
}

/** A key leaves the line with its last request. */
export function leaveRateLine(turn: Turn, job: Job) {
  const { family, key, settings } = turn.script(job)
  const others = [...turn.waiting(key), ...turn.started(key)].filter(({ outcome }) => !outcome)
  if (!settings.rateLimit || others.length > 0) return
  turn.world.rateLine = turn.world.rateLine.filter((it) => it.family !== family || it.key !== key)
  endIdleHolds(turn)
}
