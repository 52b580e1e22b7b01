// While writes follow each other closely, every result overlaps one, and a read would never show. So
// once a key has been withheld for a while, its writes stand back for one run of the read.

import { covers, joinKey } from '../../base/keys'
import { isDue, unblock } from '../../base/scheduler/verbs'
import { after, type Timer } from '../../base/timer'
import { abortRequests, clearRequests } from '../../core/actions/control'
import { perStore, type Binding } from '../../core/middleware/binding'
import type { RequestJob } from '../../core/middleware/extension'
import { jobsOn } from '../../core/middleware/jobs'
import { listen } from '../../core/middleware/listeners'
import { touches } from './overlay'
import { writesIn } from './storeWrites'
import type { Site } from './updates'
import type { Write } from './write'

/** Milliseconds from a key's first withheld result until its next run goes first. */
const PATIENCE = 1000
/** The most milliseconds that writes wait for such runs. */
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
  patience: Timer
  /** A write that was still uncertain when the key expired, so that the read could not use its turn. */
  outlastedBy?: Write | undefined
}

interface Turns {
  keys: Map<string, Withheld>
  /** The lines in which writes have been made to wait. */
  waitingLines: Set<string>
  /** Ends that wait. With a timer for each key, a write would wait for one key after the other. */
  limit?: Timer
}

const turnsIn = /* @__PURE__ */ perStore((binding) => {
  const turns: Turns = { keys: new Map(), waitingLines: new Set() }
  listen(binding, {
    // The app has called the read off, and it must not run again.
    before: (action) => {
      if (!abortRequests.match(action) && !clearRequests.match(action)) return
      for (const withheld of turns.keys.values())
        if (covers(action.payload.key, withheld.key)) endWithholding(withheld.job)
    },
  })
  return turns
})

const idOf = ({ key, definition }: RequestJob): string => joinKey(key, definition.name)

function keysThatGoFirst(binding: Binding): Withheld[] {
  return [...turnsIn(binding).keys.values()].filter(({ phase }) => phase === 'first')
}

/** The job whose result was withheld, until the read's key has had an answer that counts. */
export function findWithheld(job: RequestJob): RequestJob | undefined {
  return turnsIn(job.binding).keys.get(idOf(job))?.job
}

/** @param duration How many milliseconds the run took. */
export function noteWithheld(job: RequestJob, duration: number): void {
  const known = turnsIn(job.binding).keys.get(idOf(job))
  if (known) known.job = job
  if (known?.phase === 'due') known.phase = 'first'
  // A run that took `LONGEST_WAIT` gets no second turn: the writes would wait in vain again and again.
  if (!known || (known.phase === 'expired' && duration < LONGEST_WAIT)) beginPatience(job)
}

/** Call it when a write is no longer uncertain. The reads that it has kept from their turn get another. */
export function renewTurns(write: Write): void {
  for (const { job, outlastedBy } of turnsIn(write.binding).keys.values())
    if (outlastedBy === write) beginPatience(job)
}

function beginPatience(job: RequestJob): void {
  const { binding, key, definition } = job
  const patience = after(PATIENCE, () => {
    const isRunning = jobsOn(binding, key).some(
      (other) => other.isStarted && idOf(other) === idOf(job),
    )
    withheld.phase = isRunning ? 'due' : 'first'
  })
  const withheld: Withheld = { read: definition.name, key, job, phase: 'patient', patience }
  turnsIn(binding).keys.set(idOf(job), withheld)
}

export function endWithholding(job: RequestJob): void {
  const { keys } = turnsIn(job.binding)
  const withheld = keys.get(idOf(job))
  if (!withheld) return
  keys.delete(idOf(job))
  clearTimeout(withheld.patience)
  // Not at once: the result has yet to be shown, or the app is in the midst of aborting these writes too.
  void Promise.resolve().then(() => {
    startWrites(job.binding)
  })
}

/** Whether a write must let a read go first. The first write that waits for nothing else starts `limit`. */
export function waitsForRead(job: RequestJob, { binding, layer, isInDoubt }: Write): boolean {
  // The read waits for such a write to end, so holding its retry back would gain nothing.
  if (isInDoubt || !keysThatGoFirst(binding).some((site) => touches(layer, site))) return false
  if (!isDue(job)) return false
  const turns = turnsIn(binding)
  turns.waitingLines.add(job.key)
  turns.limit ??= after(LONGEST_WAIT, () => {
    expire(binding)
  })
  return true
}

function expire(binding: Binding): void {
  turnsIn(binding).limit = undefined
  const uncertain = [...writesIn(binding).uncertain]
  for (const withheld of keysThatGoFirst(binding)) {
    withheld.phase = 'expired'
    withheld.outlastedBy = uncertain.find(({ layer }) => touches(layer, withheld))
  }
  startWrites(binding)
}

/** A write that must still wait for another key puts its line back into `waitingLines`. */
function startWrites(binding: Binding): void {
  const turns = turnsIn(binding)
  const lines = [...turns.waitingLines]
  turns.waitingLines.clear()
  for (const line of lines) unblock(binding.scheduler, line)
  if (turns.waitingLines.size > 0) return
  clearTimeout(turns.limit)
  turns.limit = undefined
}
