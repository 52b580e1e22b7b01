// One turn of the model, which is one command or one alarm: what it knows, and its look-ups.
import { covers, type Script, type Scripts } from '../rules'
import type { Rule } from './notes'
import type { Alarm, Job, World } from './world'

/** What the model is told, because no rule decides it. */
export interface Oracle {
  /** A back-off is random, so the model is told the one that was drawn, and checks its bounds. */
  drawnDelay(id: number, attempt: number): number | undefined
  /** One of several things that are all allowed. The turn is played once for each. */
  choose<Option>(options: Option[]): Option
}

export class Turn {
  /** The requests whose reactions are on the stack. */
  reacting: Job[] = []
  /** Whether this turn has done things that the library is free to do in another order. */
  isOrderFree = false
  /** For each family, the key whose turn under `rateLimit` has just come. */
  called = new Map<string, string>()

  constructor(
    readonly scripts: Scripts,
    readonly world: World,
    readonly oracle: Oracle,
  ) {}

  script({ id }: { id: number }): Script {
    return this.scripts.get(id)!
  }

  settings(job: Job) {
    return this.script(job).settings
  }

  jobsOn(key: string, ...states: Job['state'][]): Job[] {
    return this.world.jobs.filter((job) => job.key === key && states.includes(job.state))
  }

  waiting(key: string): Job[] {
    return this.jobsOn(key, 'waiting')
  }

  started(key: string): Job[] {
    return this.jobsOn(key, 'running', 'backing off', 'due for retry')
  }

  isClosing(key: string): boolean {
    return this.world.jobs.some((job) => job.key === key && job.outcome)
  }

  /** A Retry-After on its own key holds a request as a pause does. */
  isPaused(job: Job): boolean {
    return this.isTooSoon(job) || this.hasPause(job)
  }

  hasPause(job: Job): boolean {
    return this.world.pauses.some(({ scope }) => covers(scope, job.key))
  }

  isTooSoon(job: Job): boolean {
    if (job.attempt > 0 || job.state === 'running') return false
    const { isSave, settings } = this.script(job)
    const kind = isSave ? 'hold on saves' : settings.policy === 'enqueue' && 'hold on a key'
    return this.world.alarms.some((it) => it.kind === kind && it.key === job.key)
  }

  alarmsOf(family: string, kind: Alarm['kind']): Alarm[] {
    return this.world.alarms.filter((it) => it.kind === kind && this.script(it).family === family)
  }

  alarm(job: Job, kind: Alarm['kind']): Alarm | undefined {
    return this.world.alarms.find((alarm) => alarm.id === job.id && alarm.kind === kind)
  }

  setAlarm({ id, key }: Job, kind: Alarm['kind'], ms: number) {
    // A timer takes at least 1 ms. A result needs only a turn of the microtask queue.
    const at = this.world.now + Math.max(ms, kind === 'result' ? 0 : 1)
    if (ms < Infinity) this.world.alarms.push({ at, id, key, kind })
  }

  clearAlarms(job: Job, kinds: Alarm['kind'][]) {
    const { world } = this
    world.alarms = world.alarms.filter(({ id, kind }) => id !== job.id || !kinds.includes(kind))
  }

  /** Adds a line to the prediction. */
  note({ id }: Job, line: string) {
    const { timelines, now } = this.world
    timelines[id] = [...(timelines[id] ?? []), `${line} @${now}`]
  }

  /** Records that a rule has decided something, for the check of what the scenarios reach. */
  applies(rule: Rule) {
    if (!this.world.applied.includes(rule)) this.world.applied.push(rule)
  }
}
