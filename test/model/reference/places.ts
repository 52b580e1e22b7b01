// `maxRunning`: the places of a key with all its `keyBy` values, and the line for them. Only the
// requests that have the setting take part.
import { endIdleHolds } from './holds'
import type { Turn } from './turn'
import { turnOf, wayIn } from './waits'
import type { Job } from './world'

const isLimited = (turn: Turn, job: Job) => turn.settings(job).maxRunning < Infinity

const areRivals = (turn: Turn, one: Job, other: Job) =>
  turn.script(one).family === turn.script(other).family

/** The jobs that wait for a place, the next to get one first. */
export function inLine({ world }: Turn): Job[] {
  return world.line.map((id) => world.jobs.find((job) => job.id === id)!)
}

export function hasRoom(turn: Turn, job: Job): boolean {
  return job.hasPlace || !isLimited(turn, job)
}

/** Whether a place is free for this job, with nobody ahead of it. */
export function isNext(turn: Turn, job: Job): boolean {
  const taken = turn.world.jobs.filter((it) => it.hasPlace && areRivals(turn, it, job))
  const next = inLine(turn).find((it) => areRivals(turn, it, job)) ?? job
  const isHeld = turn.alarmsOf(turn.script(job).family, 'hold on places').length > 0
  return !isHeld && job === next && taken.length < turn.settings(job).maxRunning
}

export function isHeld(turn: Turn, job: Job): boolean {
  return !hasRoom(turn, job) && !isNext(turn, job)
}

export function canInherit(turn: Turn, replaced: Job[], heir: Job): boolean {
  return replaced.some((job) => job.hasPlace && areRivals(turn, job, heir))
}

/** Gives the first in line its place. One that cannot use it drops out, and will join again. */
export function callUp(turn: Turn, job: Job) {
  leaveLine(turn, job)
  job.hasPlace = needsPlace(turn, job)
  if (!job.hasPlace) turn.applies('one that is not ready drops out of the line')
}

export function leaveLine(turn: Turn, job: Job) {
  turn.world.line = turn.world.line.filter((id) => id !== job.id)
  endIdleHolds(turn)
}

/** A replacement inherits the place of the one that it replaces, or its place in the line. */
export function handOver(turn: Turn, replaced: Job[], heir: Job) {
  if (hasRoom(turn, heir) || inLine(turn).includes(heir)) return
  const { line } = turn.world
  const givers = replaced.filter((job) => !job.outcome && areRivals(turn, job, heir))
  const holder = givers.find(({ hasPlace }) => hasPlace)
  const index = line.findIndex((id) => givers.some((job) => job.id === id))
  if (holder) {
    if (line.length > 0) turn.applies('a replacement inherits a place that others wait for')
    holder.hasPlace = false
    heir.hasPlace = true
  } else if (index >= 0) {
    if (index < line.length - 1) turn.applies('a replacement inherits a position in the line')
    line[index] = heir.id
  }
}

function needsPlace(turn: Turn, job: Job): boolean {
  return job.state === 'due for retry' ? !turn.isPaused(job) : wayIn(turn, job) !== undefined
}

/** Takes places from those who may not keep them, and lines up those on a key who lack only one. */
export function updateLine(turn: Turn, key: string) {
  const { jobs } = turn.world
  const idle = jobs.filter((job) => job.state !== 'running' && isLimited(turn, job))
  for (const job of idle) {
    if (turn.isPaused(job)) {
      if (job.hasPlace && job.attempt > 0) turn.applies('a paused back-off gives up its place')
      job.hasPlace = false
      leaveLine(turn, job)
    } else if (job.key === key && !turn.isClosing(key) && !turn.world.line.includes(job.id)) {
      if (job.state === 'waiting' && !turnOf(turn, job)) job.hasPlace = false
      if (!job.hasPlace && needsPlace(turn, job)) askForPlace(turn, job)
    }
  }
}

function askForPlace(turn: Turn, job: Job) {
  if (canInherit(turn, wayIn(turn, job)?.ends ?? [], job)) return
  if (isNext(turn, job)) job.hasPlace = true
  else turn.world.line.push(job.id)
}

/** Keys that become ready together may line up in any order. */
export function inAnyOrder(turn: Turn, jobs: Job[]): Job[] {
  const contenders = jobs.filter(
    (job) =>
      ((isLimited(turn, job) && !job.hasPlace) || turn.settings(job).rateLimit) &&
      needsPlace(turn, job),
  )
  const keys = [...new Set(contenders.map(({ key }) => key))]
  if (keys.length < 2) return jobs
  const first = turn.oracle.choose(keys)
  const others = jobs.filter(({ key }) => key !== first)
  return [...jobs.filter(({ key }) => key === first), ...inAnyOrder(turn, others)]
}
