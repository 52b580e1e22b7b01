// What the documentation says should happen. It shares no code with the library, and is written to
// be obvious, not fast. A model lasts for one turn: one command, or one alarm.
import { backOff, covers, pausesAfter } from './rules'
import type { Failure, Script, Scripts } from './rules'
import { attemptOf, type Command, type Phase, type Place } from './scenario'
import type { Alarm, Job, World } from './world'

/** A back-off is random, so the model is told the one that was drawn, and checks its bounds. */
export type DrawnDelay = (id: number, attempt: number) => number | undefined

export class Model {
  /** The keys of the requests whose reactions are on the stack. */
  private reacting: string[] = []
  /** Whether this turn has done things that the library is free to do in another order. */
  private isOrderFree = false

  constructor(
    private scripts: Scripts,
    private world: World,
    private drawnDelay: DrawnDelay,
  ) {}

  // What comes from outside: commands, and the passing of time.

  perform(command: Command) {
    const { world } = this
    world.pauses = pausesAfter(command, world.pauses)
    switch (command.type) {
      case 'dispatch':
        this.dispatch(command.request.id)
        break
      case 'abortHandle':
        if (!world.handles.includes(command.id)) break
        this.close(
          world.jobs.filter(({ id }) => id === command.id),
          'aborted cancelled',
        )
        break
      case 'abortSignal':
        this.abortSignal(
          command.signal,
          command.asTimeout ? 'timeout deadline' : 'aborted cancelled',
        )
        break
      case 'abort':
      case 'clear':
        this.close(this.under(command.key), 'aborted cancelled')
        break
      case 'flush':
        for (const job of this.under(command.key)) job.isFlushed = true
        this.startWhatCan(this.under(command.key))
        break
      case 'resume':
        this.startWhatCan(this.under(command.key))
        break
    }
  }

  ring(alarm: Alarm) {
    const { world } = this
    world.now = alarm.at
    world.alarms = world.alarms.filter((other) => other !== alarm)
    const job = world.jobs.find(({ id }) => id === alarm.id)!

    // The other kinds hold something back while they are set, so removing them is enough.
    switch (alarm.kind) {
      case 'deadline':
        this.close([job], 'timeout deadline')
        break
      case 'timeout':
      case 'idle':
        this.fail(job, `timeout ${alarm.kind}`, {})
        break
      case 'progress':
        this.clearAlarms(job, ['idle'])
        this.setAlarm(job, 'idle', this.settings(job).idleTimeout)
        break
      case 'handler':
        this.setAlarm(job, 'result', 0)
        this.reach(job, 'handler end')
        break
      case 'result':
        this.finishAttempt(job)
        break
      case 'maxWait':
        job.isOverdue = true
        break
      case 'back-off':
        job.state = 'due for retry'
        break
    }
    this.startWhatCan([alarm])
  }

  private abortSignal(signal: number, outcome: string) {
    if (this.world.abortedSignals[signal]) return
    this.world.abortedSignals[signal] = outcome
    const jobs = this.world.jobs.filter(
      (job) => this.script(job).signal === signal && !['announcing', 'arrived'].includes(job.state),
    )
    // Those who share a signal may hear of it one by one.
    if (jobs.length > 1) this.isOrderFree = true
    this.close(jobs, outcome)
  }

  // Arriving.

  private dispatch(id: number) {
    const { world } = this
    const { key, fault } = this.scripts.get(id)!
    const job: Job = { id, key, state: 'announcing', attempt: 0 }
    world.jobs.push(job)
    this.setAlarm(job, 'deadline', this.settings(job).deadline)
    this.announce(job, 'request', 'request')
    job.state = 'arrived'

    const hasThrown = fault?.endsWith('on request')
    if (hasThrown) this.close([job], 'aborted cancelled')
    this.admitArrivals(key)
    if (!hasThrown) world.handles.push(id)
  }

  /** Policies judge in dispatch order, so one inside another's `request` action waits for it. */
  private admitArrivals(key: string) {
    for (;;) {
      const next = this.jobsOn(key, 'announcing', 'arrived').find(({ outcome }) => !outcome)
      if (next?.state !== 'arrived') return
      this.checkAdmissionIsSpecified(next)
      this.admit(next)
      this.nextMove(next)?.()
      this.startWhatCan([next])
    }
  }

  private admit(job: Job) {
    const { policy, debounce, maxQueue } = this.settings(job)
    const waiting = this.waiting(job.key)
    const started = this.started(job.key)
    const startsAtOnce = waiting.length === 0 && this.isReady(job) && this.fits(job, started)
    const refusal = this.world.abortedSignals[this.script(job).signal ?? -1]
    job.state = 'waiting'

    if (refusal) {
      this.close([job], refusal)
    } else if (policy === 'takeLeading') {
      if (!startsAtOnce) this.close([job], 'aborted dropped')
    } else if (policy === 'enqueue') {
      if (!startsAtOnce && waiting.length >= maxQueue) this.close([job], 'rejected QueueFullError')
    } else {
      const replaced = waiting.filter((other) => this.givesWay(other))
      const outdated = started.filter(
        (other) => this.givesWay(other) && (policy === 'takeLatest' || other.state !== 'running'),
      )
      if (debounce > 0) this.setAlarm(job, 'debounce', debounce)
      this.joinRun(job, replaced)
      this.close([...outdated, ...replaced], 'aborted superseded')
    }
  }

  /** A run of replacements has one `maxWait`: that of the first request in it that has any. */
  private joinRun(job: Job, replaced: Job[]) {
    const previous = replaced.find(({ outcome }) => !outcome)
    const alarm = previous && this.alarm(previous, 'maxWait')
    job.isOverdue = previous?.isOverdue
    if (alarm) alarm.id = job.id
    else if (!job.isOverdue) this.setAlarm(job, 'maxWait', this.settings(job).maxWait)
  }

  // Starting.

  private startWhatCan(on: { key: string }[]) {
    for (const key of new Set(on.map(({ key }) => key))) {
      for (;;) {
        const job = this.world.jobs.find((it) => it.key === key && this.nextMove(it))
        if (!job) break
        // A place that a reaction finds free may be filled at once, or when the reaction is over.
        if (this.reacting.includes(key)) this.isOrderFree = true
        this.nextMove(job)!()
      }
    }
  }

  /** What would take a job one step nearer to running, if anything allows it. */
  private nextMove(job: Job): (() => void) | undefined {
    if (this.isClosing(job.key) || this.isPaused(job)) return undefined
    if (job.state === 'due for retry') return () => this.beginAttempt(job)
    if (job !== this.waiting(job.key)[0] || !this.isReady(job)) return undefined

    const started = this.started(job.key)
    if (this.fits(job, started)) return () => this.start(job)
    const canPreempt = this.givesWay(job) && started.every((other) => this.isPreemptable(other))
    return canPreempt ? () => this.close(started, 'aborted preempted') : undefined
  }

  private isReady(job: Job): boolean {
    const isThrottled = this.world.alarms.some(
      ({ kind, key }) => kind === 'throttle' && key === job.key,
    )
    const isDebouncing = this.alarm(job, 'debounce') && !job.isOverdue
    return !this.isPaused(job) && (job.isFlushed || !(isThrottled || isDebouncing))
  }

  private isPaused({ key }: Job): boolean {
    return this.world.pauses.some(({ scope }) => covers(scope, key))
  }

  private fits(job: Job, started: Job[]): boolean {
    return started.length < this.settings(job).concurrency
  }

  /** Whether the job takes part in "latest wins", on either side. */
  private givesWay(job: Job): boolean {
    return this.settings(job).policy !== 'enqueue'
  }

  private isPreemptable(job: Job): boolean {
    const isYoung = this.alarm(job, 'preemptAfter')
    return !job.outcome && this.settings(job).preemptAfter < Infinity && !isYoung
  }

  private start(job: Job) {
    const { world } = this
    const { throttle, preemptAfter } = this.settings(job)
    job.state = 'running'
    world.alarms = world.alarms.filter(({ kind, key }) => kind !== 'throttle' || key !== job.key)
    this.clearAlarms(job, ['debounce', 'maxWait'])
    if (throttle > 0) this.setAlarm(job, 'throttle', throttle)
    this.setAlarm(job, 'preemptAfter', preemptAfter)
    this.announce(job, 'pending', 'pending')
    if (!job.outcome) this.beginAttempt(job)
  }

  // Attempts.

  private beginAttempt(job: Job) {
    const { timeout, idleTimeout } = this.settings(job)
    const { outcome, after, progress } = attemptOf(this.script(job), ++job.attempt)
    job.state = 'running'
    this.setAlarm(job, 'timeout', timeout)
    this.setAlarm(job, 'idle', idleTimeout)
    if (idleTimeout < Infinity) for (const ms of progress) this.setAlarm(job, 'progress', ms)
    if (outcome !== 'hang') this.setAlarm(job, after > 0 ? 'handler' : 'result', after)
    this.note(job, `attempt ${job.attempt}`)
    this.reach(job, 'handler start')
  }

  private finishAttempt(job: Job) {
    const attempt = attemptOf(this.script(job), job.attempt)
    this.endAttempt(job, { aborts: false })
    if (attempt.outcome === 'resolve') this.close([job], 'fulfilled')
    else if (attempt.outcome === 'rejectWithValue') this.close([job], 'rejected with value')
    else this.fail(job, 'rejected Error', attempt)
  }

  private fail(job: Job, outcome: string, failure: Failure) {
    const bounds = backOff(this.settings(job).retry, job.attempt, failure)
    const isOutdated = this.givesWay(job) && this.waiting(job.key).some((it) => this.givesWay(it))
    if (!bounds || isOutdated) return this.close([job], outcome)

    this.endAttempt(job, { aborts: true })
    if (job.outcome) return
    const [least, most] = bounds
    const drawn = this.drawnDelay(job.id, job.attempt + 1) ?? most
    const delay = Math.min(Math.max(drawn, least), most)
    this.setAlarm(job, 'back-off', Math.floor(delay))
    this.announce(job, 'retrying', `retrying in ${delay}`)
  }

  private endAttempt(job: Job, { aborts }: { aborts: boolean }) {
    if (job.state !== 'running') return
    job.state = 'backing off'
    this.clearAlarms(job, ['timeout', 'idle', 'progress', 'handler', 'result'])
    if (aborts && job.attempt > 0) this.reach(job, 'abort listener')
  }

  // Closing.

  /** Decides all the outcomes before it tells any, so that none of these starts on the way. */
  private close(jobs: Job[], outcome: string) {
    const { world } = this
    const closing = jobs.filter((job) => !job.outcome)
    // One that is ended twice keeps its first outcome, which either of the two may tell.
    if (closing.length < jobs.length) this.isOrderFree = true
    for (const job of closing) job.outcome = outcome
    for (const job of closing) {
      this.endAttempt(job, { aborts: true })
      this.clearAlarms(job, ['debounce', 'maxWait', 'preemptAfter', 'deadline', 'back-off'])
      world.jobs = world.jobs.filter((other) => other !== job)
      this.announce(job, 'closing', outcome)
      this.startWhatCan([job])
    }
  }

  // Telling the application, which may react.

  private announce(job: Job, phase: Phase, line: string) {
    const { fault } = this.script(job)
    this.note(job, line)
    // An error skips the code that would have run after it: reducers, subscribers, listeners.
    if (fault === `reducer on ${phase}`) return
    this.reach(job, `subscriber on ${phase}`)
    if (fault === `subscriber on ${phase}`) return
    this.reach(job, `listener on ${phase}`)
  }

  private reach(job: Job, place: Place) {
    const reactions = this.script(job).reactions.filter(({ from }) => from === place)
    if (reactions.length === 0 || this.world.reached.includes(`${job.id} ${place}`)) return
    this.world.reached.push(`${job.id} ${place}`)
    this.reacting.push(job.key)
    for (const { command } of reactions) {
      if (this.isOrderFree) this.world.isUnpredictable = true
      this.perform(command)
    }
    this.reacting.pop()
  }

  private note({ id }: Job, line: string) {
    ;(this.world.timelines[id] ??= []).push(`${line} @${this.world.now}`)
  }

  /** Nothing says whether a request whose outcome is decided, but not told, still takes up room. */
  private checkAdmissionIsSpecified(job: Job) {
    if (this.isOrderFree) this.world.isUnpredictable = true
    if (!this.isClosing(job.key)) return
    const { policy, maxQueue } = this.settings(job)
    const isFull = policy === 'enqueue' && this.waiting(job.key).length >= maxQueue
    if (policy === 'takeLeading' || isFull) this.world.isUnpredictable = true
    this.isOrderFree = true
  }

  // Look-ups.

  private script({ id }: Job): Script {
    return this.scripts.get(id)!
  }

  private settings(job: Job) {
    return this.script(job).settings
  }

  private jobsOn(key: string, ...states: Job['state'][]): Job[] {
    return this.world.jobs.filter((job) => job.key === key && states.includes(job.state))
  }

  private under(scope: string | undefined): Job[] {
    const jobs = this.world.jobs.filter(({ key }) => covers(scope, key))
    // A control action may take its keys in any order.
    if (jobs.some(({ key }) => key !== jobs[0]!.key)) this.isOrderFree = true
    return jobs
  }

  private isClosing(key: string): boolean {
    return this.world.jobs.some((job) => job.key === key && job.outcome)
  }

  private waiting(key: string): Job[] {
    return this.jobsOn(key, 'waiting')
  }

  private started(key: string): Job[] {
    return this.jobsOn(key, 'running', 'backing off', 'due for retry')
  }

  private alarm(job: Job, kind: Alarm['kind']): Alarm | undefined {
    return this.world.alarms.find((alarm) => alarm.id === job.id && alarm.kind === kind)
  }

  private setAlarm({ id, key }: Job, kind: Alarm['kind'], ms: number) {
    // A timer takes at least 1 ms. A result needs only a turn of the microtask queue.
    const at = this.world.now + Math.max(ms, kind === 'result' ? 0 : 1)
    if (ms < Infinity) this.world.alarms.push({ at, id, key, kind })
  }

  private clearAlarms(job: Job, kinds: Alarm['kind'][]) {
    const { world } = this
    world.alarms = world.alarms.filter(({ id, kind }) => id !== job.id || !kinds.includes(kind))
  }
}
