// While writes follow each other closely, every result overlaps one, and a read would never show. So
// once a key has been withheld for a while, its writes stand back for one run of the read.

import { covers, joinKey } from '../../base/keys'
import { hasTurn, unblock } from '../../base/scheduler/verbs'
import { after, type Timer } from '../../base/timer'
import { abortRequests, clearRequests } from '../../core/actions/control'
import { perStore, type Binding } from '../../core/middleware/binding'
import type { RequestJob } from '../../core/middleware/extension'
import { jobsOn } from '../../core/middleware/jobs'
import { listen } from '../../core/middleware/listeners'
import { touches } from './overlay'
import type { Site } from './updates'
import type { Write } from './write'

/** Milliseconds from a key's first withheld result until its next run goes first. */
const PATIENCE = 1000
/** The most milliseconds that writes wait for that run. */
const LONGEST_WAIT = 3000

/** A key whose last result was withheld. */
interface Withheld extends Site {
  /** The job that had that result. */
  job: RequestJob
  /**
   * - `patient`: `PATIENCE` has not passed.
   * - `due`: it has, but a run that began earlier is still under way.
   * - `first`: writes wait.
   * - `expired`: they have waited in vain.
   */
  phase: 'patient' | 'due' | 'first' | 'expired'
  timer: Timer
  /** The keys on which writes have been made to wait. */
  waitingKeys: Set<string>
}

const withheldIn = /* @__PURE__ */ perStore((binding) => {
  const all = new Map<string, Withheld>()
  listen(binding, {
    // The app has called the read off, and it must not run again.
    before: (action) => {
      if (!abortRequests.match(action) && !clearRequests.match(action)) return
      for (const withheld of all.values())
        if (covers(action.payload.key, withheld.key)) endWithholding(withheld.job)
    },
  })
  return all
})

const idOf = ({ key, definition }: RequestJob): string => joinKey(key, definition.name)

/** The job whose result was withheld, until the read's key has had an answer that counts. */
export function findWithheld(job: RequestJob): RequestJob | undefined {
  return withheldIn(job.binding).get(idOf(job))?.job
}

/** @param duration How many milliseconds the run took. */
export function noteWithheld(job: RequestJob, duration: number): void {
  const { binding, key, definition } = job
  const known = withheldIn(binding).get(idOf(job))
  if (known) known.job = job
  if (known?.phase === 'due') known.phase = 'first'
  // The writes would wait in vain again and again for a read that is as slow as this.
  if (known && (known.phase !== 'expired' || duration >= LONGEST_WAIT)) return

  const timer = after(PATIENCE, () => {
    const isRunning = jobsOn(binding, key).some(
      (other) => other.isStarted && idOf(other) === idOf(job),
    )
    withheld.phase = isRunning ? 'due' : 'first'
    withheld.timer = undefined
  })
  const withheld: Withheld = {
    read: definition.name,
    key,
    job,
    phase: 'patient',
    timer,
    waitingKeys: new Set(),
  }
  withheldIn(binding).set(idOf(job), withheld)
}

export function endWithholding(job: RequestJob): void {
  const withheld = withheldIn(job.binding).get(idOf(job))
  if (!withheld) return
  withheldIn(job.binding).delete(idOf(job))
  clearTimeout(withheld.timer)
  // Not at once: the result has yet to be shown, or the app is in the midst of aborting these writes too.
  void Promise.resolve().then(() => {
    startWrites(job.binding, withheld)
  })
}

/** Whether a write must let a read go first. The first write that really waits starts the time. */
export function waitsForRead(job: RequestJob, { binding, layer, isInDoubt }: Write): boolean {
  // The read waits for such a write to end, so holding its retry back would gain nothing.
  if (isInDoubt) return false
  for (const withheld of withheldIn(binding).values()) {
    if (withheld.phase !== 'first' || !touches(layer, withheld)) continue
    if (job.isStarted ? job.phase !== 'retryDue' : !hasTurn(job)) return false
    withheld.waitingKeys.add(job.key)
    withheld.timer ??= after(LONGEST_WAIT, () => {
      withheld.phase = 'expired'
      startWrites(binding, withheld)
    })
    return true
  }
  return false
}

function startWrites({ scheduler }: Binding, { waitingKeys }: Withheld): void {
  for (const key of waitingKeys) unblock(scheduler, key)
}
