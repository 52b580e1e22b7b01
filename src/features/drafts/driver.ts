// Carries out what the rules say is to happen next. The slice is the one truth: after each change
// `review` brings a record's requests, timer and promises into line with it.

import { covers } from '../../base/keys'
import { safely } from '../../base/report'
import { afterHold, cancel, endHold, isPaused, setAwaited } from '../../base/scheduler/verbs'
import { after, keepAlive, type Timer } from '../../base/timer'
import type { Binding } from '../../core/middleware/binding'
import { listen } from '../../core/middleware/listeners'
import type { RequestAction } from '../../core/request/action'
import { bringForward, inBackground } from '../../delivery/background'
import { takePart, type PageChange } from '../../delivery/parts'
import { awaitsAnswer, endDebounce, isRestoring, saveSoon, stateOf, update } from './boundRecord'
import { ownJobs, storageOf, waitingSave, type BoundRecord } from './boundRecord'
import { editorsIn } from './editors'
import { mustConfirmLeave, saveAtOnce } from './leaving'
import { nextRequest, resultOfSaveNow, waitTime, wantsSave } from './rules/next'
import { blankState, type DraftState } from './rules/state'
import type { Transition } from './slice'

/** A record that has edits, a wait, or a `saveNow` to answer. */
interface Active {
  bound: BoundRecord
  /** As of its last review. */
  state?: DraftState | undefined
  /** Times `state.retryWait`. */
  timer?: Timer
  resolvers: ((isSaved: boolean) => void)[]
}

/** A store has one while it has active records. */
interface Driver {
  records: Map<string, Active>
  stop: () => void
}

const drivers = /* @__PURE__ */ new WeakMap<Binding, Driver>()

interface ReviewOptions {
  /** No user has asked for the requests that follow. It does not count for a record that is on screen. */
  isBackground?: boolean
  /** Hears whether all is saved, once that is known. */
  resolve?: (isSaved: boolean) => void
}

export function review(bound: BoundRecord, { isBackground, resolve }: ReviewOptions = {}): void {
  const { binding, draft, id } = bound
  const state = stateOf(bound)
  const isAwaited = track(bound, state, resolve)
  const canWait = isBackground && !isAwaited && !isOnScreen(bound)
  const send = (action: RequestAction): unknown =>
    binding.store.dispatch(canWait ? inBackground(action) : action)

  const waiting = waitingSave(bound)
  const next = awaitsAnswer(bound) ? undefined : nextRequest(state, Date.now(), draft.trustFor)
  // A load during the debounce saves time. With `trustFor: 0` it would not count, and each keystroke would bring one.
  const isLoadEarly = waiting && draft.trustFor === 0 && state.base && !state.needsLoad
  if (isAwaited && isRestoring(bound)) {
    // `saveNow` must wait for the stored edits. A save is blocked until they are in, and its ending
    // brings another review, even if it then has nothing to send.
    if (!waiting) saveSoon(bound)
  } else if (waiting && !wantsSave(state)) cancel([waiting])
  else if (next === 'load' && !isLoadEarly) send(draft.load(id))
  else if (next === 'save' && !waiting) send(draft.save({ id }, { debounce: 0 }))

  // A save never waits in the background. By the end of a long line its record would be too old to
  // save onto, and the load that followed would join the end of the line again.
  if (!canWait || next === 'save') bringForward(ownJobs(bound))
  // A save whose load has come goes at once. If typing during that load put it off, the record would age.
  if (isAwaited || (next === 'save' && state.isLoadedForSave)) endDebounce(bound)
}

function isOnScreen({ binding, key }: BoundRecord): boolean {
  return [...editorsIn(binding)].some((editor) => editor.key === key)
}

/**
 * Follows an edit: restores the edits that other pages have left, and starts the debounce. The other
 * commands, such as `keepMine`, go straight to `review`, which saves with no debounce.
 */
export function afterEdit(bound: BoundRecord): void {
  storageOf(bound)?.beforeEdit(bound.key)
  if (wantsSave(stateOf(bound))) saveSoon(bound)
  review(bound)
}

export function awaitSave(bound: BoundRecord): Promise<boolean> {
  return new Promise((resolve) => {
    safely(bound.binding.config, () => {
      endHold(bound.binding.scheduler, bound.key)
      review(bound, { resolve })
    })
  })
}

/** For the changes that come from a timer, the page or storage, and not from the user. */
export function updateAndReview(bound: BoundRecord, transition: Transition): void {
  try {
    update(bound, transition)
  } finally {
    review(bound, { isBackground: true })
  }
}

/** Times a record's wait, and answers its `saveNow`. Returns whether one is still to be answered. */
function track(
  bound: BoundRecord,
  state: DraftState,
  resolve?: (isSaved: boolean) => void,
): boolean {
  const { binding, key } = bound
  const active = drivers.get(binding)?.records.get(key) ?? { bound, resolvers: [] }
  // A hot reload defines the draft anew.
  active.bound = bound

  if (active.state?.retryWait !== state.retryWait) {
    clearTimeout(active.timer)
    const onDue = (): void => {
      if (active.state?.retryWait !== state.retryWait) return
      // If a reducer throws, the wait is timed anew.
      active.state = undefined
      safely(binding.config, () => {
        retry(active.bound)
      })
    }
    active.timer = after(!!state.retryWait && waitTime(state, Math.random()), () => {
      setAwaited(binding.scheduler, key, stateOf(active.bound).edits.size > 0)
      afterHold(binding.scheduler, key, onDue)
    })
    // The edits that the server had asked to wait are gone, as after a reset of the slice.
    if (!state.retryWait && active.state?.retryWait?.retryAfter) endHold(binding.scheduler, key)
  }
  active.state = state
  keepAlive(active.timer, state.edits.size > 0)
  if (state.retryWait) setAwaited(binding.scheduler, key, state.edits.size > 0)

  if (resolve) active.resolvers.push(resolve)
  const result = resultOfSaveNow(state, isPaused(binding.scheduler, key), isRestoring(bound))
  if (result !== undefined) for (const each of active.resolvers.splice(0)) each(result)

  const isAwaited = active.resolvers.length > 0
  const driver = drivers.get(binding)
  if (isAwaited || state.retryWait || state.edits.size > 0) {
    ;(driver ?? startDriver(binding)).records.set(key, active)
  } else if (driver?.records.delete(key) && driver.records.size === 0) driver.stop()
  return isAwaited
}

function startDriver(binding: Binding): Driver {
  const records: Driver['records'] = new Map()
  const all = (): BoundRecord[] => [...records.values()].map(({ bound }) => bound)
  const forEach = (work: (bound: BoundRecord) => void): void => {
    for (const bound of all())
      safely(binding.config, () => {
        work(bound)
      })
  }

  // Any action may reset the slice, or bring a pause that `saveNow` does not wait out.
  let isReviewDue = false
  const reviewSoon = (): void => {
    if (isReviewDue) return
    isReviewDue = true
    void Promise.resolve().then(() => {
      isReviewDue = false
      forEach((bound) => {
        const active = records.get(bound.key)
        if (active?.state !== stateOf(bound) || active.resolvers.length > 0)
          review(bound, { isBackground: true })
      })
    })
  }

  const stopListening = listen(binding, {
    before: ({ type, payload }) => {
      // `forgetAfter` may drop a record the moment that it is saved. Answer its `saveNow` first, or the
      // empty state would pass for a reset, and the answer be `false`.
      const forgotten =
        type === 'keepLatest/forget' && records.get((payload as { key: string }).key)
      if (forgotten) track(forgotten.bound, stateOf(forgotten.bound))
      reviewSoon()
    },
  })
  const leave = takePart(binding, {
    onClear: (scope) => {
      forEach((bound) => {
        if (covers(scope, bound.key)) updateAndReview(bound, ({ id }) => blankState(id))
      })
    },
    onPage: (change) => {
      forEach(onPage[change])
    },
    mustConfirmLeave: () => all().some(mustConfirmLeave),
  })
  const stop = (): void => {
    drivers.delete(binding)
    stopListening()
    leave()
  }

  const driver = { records, stop }
  drivers.set(binding, driver)
  return driver
}

const onPage: Record<PageChange, (bound: BoundRecord) => void> = {
  hidden: endDebounce,
  closing: saveAtOnce,
  back: endBackOff,
  online: endBackOff,
}

function endBackOff(bound: BoundRecord): void {
  const { retryWait } = stateOf(bound)
  if (retryWait && !retryWait.retryAfter) retry(bound)
}

function retry(bound: BoundRecord): void {
  updateAndReview(bound, (state) => ({ ...state, retryWait: undefined }))
}
