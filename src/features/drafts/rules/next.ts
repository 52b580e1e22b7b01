// What to send, and what is to happen next.

import { isEqual } from '../../../base/equal'
import { backOffTime } from '../../../base/run/retry'
import { changesOf, hasEdit, someEdit, type DraftState, type Edit, type Fields } from './state'

/** The default of `trustFor`, in milliseconds. */
export const TRUST_FOR = 10_000

export function canGo({ status }: Edit): boolean {
  return status !== 'refused' && status !== 'conflict'
}

/** Whether it can go, and nothing suggests that the server will refuse it. */
export function isUntried({ status }: Edit): boolean {
  return status === 'ready' || status === 'apart'
}

function hasEditsToSend(state: DraftState): boolean {
  return !state.loadRefusal && someEdit(state, canGo)
}

/** What a save that started now would carry. */
export function changesToSend(state: DraftState): Fields {
  if (state.loadRefusal) return {}
  if (hasEdit(state, 'apart')) return changesOf(state, isUntried)
  const alone = [...state.edits.values()].find(({ status }) => status === 'alone')
  return changesOf(state, alone ? (edit) => edit === alone : canGo)
}

/** Whether there are edits that could go, and that the running save does not carry. */
export function hasUnsent(state: DraftState): boolean {
  return hasEditsToSend(state) && !isEqual(changesToSend(state), state.sending?.changes)
}

/** Whether there are edits that can go, and no retry is waited for. */
export function wantsSave(state: DraftState): boolean {
  return !state.retryWait && hasEditsToSend(state)
}

export function canSave(state: DraftState, now: number, trustFor: number): boolean {
  // A load that was made for this save counts however short `trustFor` is, or with `trustFor: 0` the
  // draft would load for ever. It counts for no longer than `TRUST_FOR` or `trustFor`, because a pause
  // between the load and the save could last for hours.
  const limit = state.isLoadedForSave ? Math.max(trustFor, TRUST_FOR) : trustFor
  // A clock that was set back tells nothing of the record's age.
  const age = now - (state.receivedAt ?? Infinity)
  return wantsSave(state) && limit > 0 && age >= 0 && age <= limit
}

/** Whether the edits wait out a Retry-After. A load follows that, so none need come sooner. */
export function mustNotLoad(state: DraftState): boolean {
  return !!state.retryWait?.retryAfter && hasEditsToSend(state)
}

/** The request that a record needs, given that it has none running. */
export function nextRequest(
  state: DraftState,
  now: number,
  trustFor = TRUST_FOR,
): 'load' | 'save' | undefined {
  if (canSave(state, now, trustFor)) return 'save'
  return wantsSave(state) || (state.needsLoad && !state.retryWait) ? 'load' : undefined
}

/**
 * The milliseconds until the next try. `random` is from 0 to 1. After a Retry-After this is only one
 * second, the least wait: `track` in driver.ts then waits with `afterHold` for the rest of it.
 */
export function waitTime({ retryWait, failures }: DraftState, random: number): number {
  const isAsked = retryWait?.retryAfter !== undefined
  const count = retryWait?.isForReplica ? 1 : (failures?.count ?? 1)
  return isAsked ? 1000 : backOffTime(2000, 30_000, count, random)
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
  const willSave = wantsSave(state) || (state.retryWait?.isForReplica && hasEditsToSend(state))
  return willSave && !isPaused ? undefined : state.edits.size === 0
}

/** Drops what no longer applies to any edit. It follows each change of the state. */
export function tidy(state: DraftState): DraftState {
  if (hasEditsToSend(state)) return state
  const loadRefusal = someEdit(state, canGo) ? state.loadRefusal : undefined
  const next = { ...state, loadRefusal, mismatches: undefined, isLoadedForSave: false }
  // A Retry-After holds for later edits too.
  const mustWait = state.needsLoad === 'untilItSucceeds' || state.retryWait?.retryAfter
  return mustWait ? next : { ...next, failures: undefined, retryWait: undefined }
}
