// The bookkeeping of `maxRunning`. A job without the setting never has a place, and needs none.

import { endHold, isOnHold } from './holds'
import { append, createList, remove } from './list'
import type { Group, Job, Place } from './state'

/** Takes a place if one is free, and otherwise gets in line. Returns whether the job may run. */
export function claimPlace(job: Job): boolean {
  if (job.settings.maxRunning === false) return true
  const place = (job.place ??= joinLine(job))
  if (place === nextInLine(place.group)) grant(place)
  return !isInLine(job)
}

function joinLine(job: Job): Place {
  const { groups } = job.queue.scheduler
  const group = groups.get(job.group) ?? { taken: createList(), line: createList() }
  groups.set(job.group, group)
  const place: Place = { group, job }
  append(group.line, place)
  return place
}

/** The first in line, if there is room for it and no Retry-After holds the line. */
export function nextInLine(group: Group): Place | undefined {
  const { first } = group.line
  if (!first || isOnHold(first.job.queue.scheduler, group)) return undefined
  return group.taken.size < (first.job.settings.maxRunning as number) ? first : undefined
}

export function grant(place: Place): void {
  append(place.group.taken, place)
  endHoldIfUnneeded(place)
}

function endHoldIfUnneeded({ group, job }: Place): void {
  if (group.line.size === 0) endHold(job.queue.scheduler, group)
}

export function isInLine({ place }: Job): boolean {
  return !!place && place.list === place.group.line
}

/** Whether a job that claimed a place now would have to wait for it. */
export function wouldWait({ queue, group, settings: { maxRunning } }: Job): boolean {
  if (maxRunning === false) return false
  const places = queue.scheduler.groups.get(group)
  return !!places && (places.line.size > 0 || places.taken.size >= maxRunning)
}

export function inheritPlace(successor: Job, from: Job): void {
  const { place } = from
  if (
    !place ||
    successor.place ||
    successor.settings.maxRunning === false ||
    successor.group !== from.group
  )
    return
  from.place = undefined
  successor.place = place
  place.job = successor
}

/** Gives up a job's place, or its position in line. Returns the group that may have room now. */
export function leavePlace(job: Job): Group | undefined {
  const { place } = job
  if (!place) return undefined
  job.place = undefined
  remove(place)
  endHoldIfUnneeded(place)
  const { group } = place
  if (group.taken.size + group.line.size === 0) job.queue.scheduler.groups.delete(job.group)
  return group
}
