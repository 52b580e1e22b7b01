// A Retry-After holds the saves of its key, and each line in which a request is waiting by then.
import type { Failure } from '../rules'
import { inLine } from './places'
import type { Turn } from './turn'
import type { Alarm, Job } from './world'

export function heedRetryAfter(turn: Turn, job: Job, { retryAfterSeconds }: Failure) {
  if (!retryAfterSeconds) return
  const hold = (kind: Alarm['kind']) => turn.setAlarm(job, kind, retryAfterSeconds * 1000)
  const waiting = turn.waiting(job.key).filter(({ outcome }) => !outcome)
  const { family } = turn.script(job)

  if ([job, ...waiting].some((it) => turn.script(it).isSave)) hold('hold on saves')
  if (waiting.some((it) => turn.settings(it).policy === 'enqueue')) hold('hold on a key')
  if (inLine(turn).some((it) => turn.script(it).family === family)) hold('hold on places')
  if (turn.settings(job).rateLimit && turn.world.rateLine.some((it) => it.family === family))
    hold('hold on attempts')
}

/** The hold of a line ends once nothing waits in it. */
export function endIdleHolds(turn: Turn) {
  const { world } = turn
  world.alarms = world.alarms.filter((alarm) => {
    const { family } = turn.script(alarm)
    switch (alarm.kind) {
      case 'hold on a key':
        return turn.waiting(alarm.key).some(({ outcome }) => !outcome)
      case 'hold on places':
        return inLine(turn).some((it) => turn.script(it).family === family)
      case 'hold on attempts':
        return world.rateLine.some((it) => it.family === family)
      default:
        return true
    }
  })
}
