// A hold is a wait that a server has asked for with a Retry-After. This file times all of them. What
// is held has its say where it decides to start: in turns.ts, places.ts and rate.ts, or in a feature.

import { covers, type Scope } from '../keys'
import { after, keepAlive, type Timer } from '../timer'

/** A key, whose saves are then held, or else an object: a line of jobs, or the hooks of a key. */
export type Subject = string | object

interface Hold {
  /** One for each Retry-After, so that the hold lasts until the last of them has passed. */
  timers: Set<Timer>
  callbacks: Set<() => void>
}

export type Holds = Map<Subject, Hold>

interface WithHolds {
  holds: Holds
}

/** Holds a subject for at least `ms`. If it was not on hold yet, `onEnd` is called when that is over. */
export function hold({ holds }: WithHolds, subject: Subject, ms: number, onEnd: () => void): void {
  const { timers, callbacks } = holds.get(subject) ?? {
    timers: new Set(),
    callbacks: new Set([onEnd]),
  }
  holds.set(subject, { timers, callbacks })
  const timer = after(ms, () => {
    timers.delete(timer)
    if (timers.size > 0) return
    holds.delete(subject)
    for (const callback of callbacks) callback()
  })
  timers.add(timer)
}

export function isOnHold({ holds }: WithHolds, subject: Subject): boolean {
  return holds.has(subject)
}

/** Ends a hold early. It calls nobody, so the caller must start what it wants started. */
export function endHold({ holds }: WithHolds, subject: Subject): void {
  holds.get(subject)?.timers.forEach(clearTimeout)
  holds.delete(subject)
}

export function endHoldsOfKeys(scheduler: WithHolds, scope: Scope): void {
  for (const subject of scheduler.holds.keys()) {
    if (typeof subject === 'string' && covers(scope, subject)) endHold(scheduler, subject)
  }
}

/** Calls `callback` when a hold has run out, or at once if there is none. */
export function afterHold({ holds }: WithHolds, subject: Subject, callback: () => void): void {
  if (holds.has(subject)) holds.get(subject)?.callbacks.add(callback)
  else callback()
}

/** A hold should keep a Node process alive only while work waits for its end. */
export function setAwaited({ holds }: WithHolds, subject: Subject, isAwaited: boolean): void {
  holds.get(subject)?.timers.forEach((timer) => {
    keepAlive(timer, isAwaited)
  })
}
