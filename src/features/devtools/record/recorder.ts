import type { UnknownAction } from '@reduxjs/toolkit'
import type { Scope } from '../../../base/keys'
import { listPauses } from '../../../base/scheduler/verbs'
import { pauseRequests, resumeRequests } from '../../../core/actions/control'
import { stageOf, type LifecycleAction } from '../../../core/actions/lifecycle'
import { bindingOf, type Binding } from '../../../core/middleware/binding'
import { openRequests } from '../../../core/middleware/inspectRequests'
import { listen } from '../../../core/middleware/listeners'
import { afterAction, afterLook, createBar, end } from './bar'
import { History, type Lane } from './history'

/** The milliseconds between two looks at the scheduler, while any request is open. */
const INTERVAL = 33

/** With very many open requests, the pause after a look is this many times as long as the look. */
const REST_PER_WORK = 10

/** A pause that is set. */
export interface Pause {
  scope: Scope
  /** Whether `pauseWhileOffline` set it, so that the app's `resumeRequests` does not lift it. */
  isOffline: boolean
}

/** The recording at one moment. It is never changed. */
export interface Snapshot {
  lanes: Lane[]
  pauses: Pause[]
  now: number
  /** These two count the requests that are not kept, too. */
  dispatched: number
  started: number
  isFrozen: boolean
}

export const emptySnapshot: Snapshot = {
  lanes: [],
  pauses: [],
  now: 0,
  dispatched: 0,
  started: 0,
  isFrozen: false,
}

export interface Recorder {
  start: () => void
  /** Leaves no observer and no timer. A later `start` goes on with the same history. */
  stop: () => void
  /** While frozen it records, and publishes nothing. */
  setFrozen: (isFrozen: boolean) => void
  /** Keeps the bar with this id, and lets go of the one before. */
  pin: (id: string | undefined) => void
}

/**
 * Records a store's requests. Actions tell when they begin and end. What they wait for changes
 * without an action, so it is looked up on a timer, which also publishes: never a dispatch.
 */
export function createRecorder(
  dispatch: (action: UnknownAction) => unknown,
  publish: (snapshot: Snapshot) => void,
): Recorder {
  const history = new History()
  const counts = { dispatched: 0, started: 0 }
  let binding: Binding | undefined
  let stopListening: (() => void) | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let nextLookAt = 0
  let isFrozen = false

  function hear(action: UnknownAction): void {
    try {
      if (stageOf(action)) record(action as LifecycleAction, performance.now())
      else if (pauseRequests.match(action) || resumeRequests.match(action)) lookSoon()
    } catch {
      // An action that only looks like a request's must still reach the app.
    }
  }

  function record(action: LifecycleAction, now: number): void {
    const { keepLatest: stage, requestId, key, arg } = action.meta
    const bar = history.open.get(requestId)
    if (bar) {
      if (stage === 'pending') counts.started++
      history.put(afterAction(bar, action, now), now)
    } else if (stage === 'request') {
      counts.dispatched++
      const name = action.type.slice(0, -'/request'.length)
      history.put(createBar({ requestId, key, name, arg, waitingFor: undefined }, now, false), now)
    }
    lookSoon()
  }

  function lookSoon(): void {
    timer ??= setTimeout(update, Math.max(0, nextLookAt - performance.now()))
  }

  function look(binding: Binding, now: number): void {
    const unseen = new Map(history.open)
    for (const request of openRequests(binding, undefined)) {
      const known = unseen.get(request.requestId)
      const bar = afterLook(known ?? createBar(request, now, true), request.waitingFor, now)
      if (!known) {
        counts.dispatched++
        if (bar.attempts > 0) counts.started++
      }
      unseen.delete(bar.id)
      history.put(bar, now)
    }
    for (const bar of unseen.values()) history.put(end(bar, 'ended', now), now)
  }

  function update(isFreezing = false): void {
    cancelLook()
    if (!binding) return
    const now = performance.now()
    look(binding, now)
    const lanes = history.lanes()
    const pauses = pausesOf(binding)
    nextLookAt = now + Math.max(INTERVAL, (performance.now() - now) * REST_PER_WORK)
    if (history.open.size > 0) lookSoon()
    if (!isFrozen || isFreezing) publish({ lanes, pauses, now, ...counts, isFrozen })
  }

  function cancelLook(): void {
    if (timer !== undefined) clearTimeout(timer)
    timer = undefined
  }

  return {
    start() {
      stopListening?.()
      binding = bindingOf(dispatch)
      stopListening = listen(binding, { before: hear })
      update()
    },
    stop() {
      stopListening?.()
      binding = undefined
      cancelLook()
    },
    setFrozen(value) {
      isFrozen = value
      update(value)
    },
    pin(id) {
      history.pinned = id
    },
  }
}

function pausesOf({ scheduler }: Binding): Pause[] {
  return listPauses(scheduler).map(([holder, scope]) => ({ scope, isOffline: !!holder }))
}
