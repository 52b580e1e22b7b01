// What to send, and what is to happen next.

import { isEqual } from '../../../base/equal'
import { backOffTime } from '../../../base/run/retry'
import { changesOf, someEdit, type DraftState, type Edit, type Fields } from './state'

/** For this many milliseconds after a record came, a save need not load it again. */
const FRESH_TIME = 10_000

export function canGo({ isInConflict, afterRefusal }: Edit): boolean {
  return !isInConflict && afterRefusal !== 'leftOut'
}

/** Whether it can go, and the server has not refused it. */
export function isUntried({ isInConflict, afterRefusal }: Edit): boolean {
  return !isInConflict && !afterRefusal
}

/** What a save that started now would carry. */
export function changesToSend(state: DraftState): Fields {
  if (state.skipsRefused) return changesOf(state, isUntried)
  const alone = [...state.edits.values()].find(
    (edit) => canGo(edit) && edit.afterRefusal === 'tryAlone',
  )
  return changesOf(state, alone ? (edit) => edit === alone : canGo)
}

/** Whether there are edits that could go, and that the running save does not carry. */
export function hasUnsent(state: DraftState): boolean {
  return someEdit(state, canGo) && !isEqual(changesToSend(state), state.sending?.changes)
}

/** Whether there are edits that can go, and no retry is waited for. */
export function wantsSave(state: DraftState): boolean {
  return !state.retryWait && someEdit(state, canGo)
}

export function canSave(state: DraftState, now: number): boolean {
  // A clock that was set back tells nothing of the record's age.
  const age = now - (state.receivedAt ?? Infinity)
  return wantsSave(state) && age >= 0 && age <= FRESH_TIME
}

/** Whether the edits wait out a Retry-After. A load follows that, so none need come sooner. */
export function mustNotLoad(state: DraftState): boolean {
  return !!state.retryWait?.retryAfter && someEdit(state, canGo)
}

/** The request that a record needs, given that it has none running. */
export function nextRequest(state: DraftState, now: number): 'load' | 'save' | undefined {
  if (canSave(state, now)) return 'save'
  const isLoadDue = state.needsLoad && !state.loadError && !state.retryWait
  return wantsSave(state) || isLoadDue ? 'load' : undefined
}

/**
 * The milliseconds until the next try. `random` is from 0 to 1. A Retry-After takes the place of the
 * back-off, and the scheduler times it.
 */
export function waitTime({ retryWait, failures }: DraftState, random: number): number {
  const isAsked = retryWait?.retryAfter !== undefined
  return isAsked ? 1000 : backOffTime(2000, 30_000, failures?.count ?? 1, random)
}

/** What `saveNow` resolves to, or `undefined` while that is open. */
export function resultOfSaveNow(
  state: DraftState,
  isPaused: boolean,
  isRestoring: boolean,
): boolean | undefined {
  if (!state.hasHadSaveNow) return false
  if (isRestoring) return isPaused ? false : undefined
  if (state.sending) return isPaused && hasUnsent(state) ? false : undefined
  return wantsSave(state) && !isPaused ? undefined : state.edits.size === 0
}

/** Drops what no longer applies to any edit. It follows each change of the state. */
export function tidy(state: DraftState): DraftState {
  const next = { ...state, skipsRefused: state.skipsRefused && someEdit(state, isUntried) }
  // A Retry-After holds for later edits too.
  if (someEdit(state, canGo) || state.retryWait?.retryAfter) return next
  return { ...next, failures: undefined, retryWait: undefined, mismatchedBase: undefined }
}
