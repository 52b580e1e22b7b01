// What the start and the ending of a request do to a draft.

import { isPlainObject } from '@reduxjs/toolkit'
import { isEqual } from '../../../base/equal'
import type { RequestError } from '../../../base/errors/errors'
import { own } from '../../../base/own'
import { requireLoad, takeRecord } from './comparing'
import { areAlike, fingerprint, looseFingerprint, plainFingerprint } from './fingerprint'
import { laggingFields, noteSaves } from './lag'
import { canGo } from './next'
import { markRefused } from './refusing'
import { forgetSaved, loseTrack, sentFingerprints } from './sent'
import { filterFields, reviseEdits, someEdit } from './state'
import type { DraftState, Fields, RecentSave } from './state'

/** So many 409s or 412s in a row are a refusal, even if the record differs at each load. */
const MAX_MISMATCHES = 5

/** Why a load or a save did not succeed. */
export interface RequestFailure {
  error: RequestError
  isRefusal: boolean
}

/** @param overlaps Whether another request runs, as it may when the page closes. */
export function saveStarted(
  state: DraftState,
  sending: DraftState['sending'],
  overlaps: boolean,
): DraftState {
  const next = { ...state, isLoadedForSave: false }
  // Of two requests that overlap, either may be applied last. Only a load can tell.
  return overlaps ? awaitLoad({ ...loseTrack(next), sending }) : { ...next, sending }
}

export function saveFulfilled(state: DraftState, answer: unknown, now: number): DraftState {
  const changes = state.sending?.changes ?? {}
  const wasSent = (_: unknown, field: string): boolean => own(changes, field) !== undefined
  const expected = { ...state.base, ...changes }
  const given = isPlainObject(answer) ? (answer as Fields) : {}
  const record = isRecord(given, expected, changes) ? given : undefined
  const echoed = filterFields(given, wasSent)

  const rest = reviseEdits(state, (edit, field) => {
    if (!wasSent(edit, field)) return edit
    if (isEqual(edit.value, changes[field])) return undefined
    return { ...edit, madeOn: plainFingerprint(own(record ?? expected, field)), status: 'ready' }
  })
  const next: DraftState = {
    ...noteSaves(forgetSaved(state, rest), savesOf(state, changes, echoed, now), now),
    base: expected,
    typed: filterFields(state.typed, (value, field) => !wasSent(value, field)),
    sending: undefined,
    unconfirmed: { ...state.unconfirmed, ...changes },
    echoed,
    mismatches: undefined,
    loadError: undefined,
    failures: undefined,
    retryWait: undefined,
  }
  return record ? takeRecord(next, record, now) : requireLoad(next)
}

/** Tells the record from a receipt, such as `{ success, message }` for a record that has a `message`. */
function isRecord(answer: Fields, expected: Fields, changes: Fields): boolean {
  const [fields, saved] = [Object.keys(expected), Object.keys(changes)]
  if (fields.some((field) => !(field in answer) && expected[field] !== undefined)) return false
  if (saved.every((field) => areAlike(answer[field], changes[field]))) return true
  // A saved field has come back as something else. That is the server's rewording only if the answer
  // has further fields of the record, and no strange ones.
  return fields.length > saved.length && Object.keys(answer).every((field) => field in expected)
}

function savesOf(state: DraftState, changes: Fields, echoed: Fields, at: number): RecentSave[] {
  const before = { ...state, sending: undefined }
  return Object.entries(changes).map(([field, value]) => {
    const replaced = [looseFingerprint(own(state.base, field)), ...sentFingerprints(before, field)]
    return {
      field,
      replaced,
      saved: [value, own(echoed, field) ?? value].map(looseFingerprint),
      at,
    }
  })
}

export function saveFailed(state: DraftState, { error, isRefusal }: RequestFailure): DraftState {
  if (!isRefusal) return postpone(awaitLoad(state), error)
  const changes = state.sending?.changes ?? {}
  const next = { ...state, sending: undefined }
  return afterMismatch(next, error) ?? markRefused(endTries(next), error, changes)
}

export function loadFailed(state: DraftState, { error, isRefusal }: RequestFailure): DraftState {
  const needsLoad = isRefusal || state.needsLoad === 'once' ? undefined : state.needsLoad
  const next = { ...state, needsLoad, loadError: error }
  if (!isRefusal || !someEdit(state, canGo)) return postpone(next, error)
  return afterMismatch(next, error) ?? { ...endTries(next), loadRefusal: error }
}

/** Leaves it to a load to tell whether the running save was applied. */
function awaitLoad(state: DraftState): DraftState {
  return requireLoad(loseTrack(state), 'untilItSucceeds')
}

export function postpone(state: DraftState, error: RequestError): DraftState {
  const { retryAfter } = error
  return {
    ...state,
    receivedAt: undefined,
    failures: { error, count: (state.failures?.count ?? 0) + 1 },
    retryWait: state.retryWait?.retryAfter && !retryAfter ? state.retryWait : { retryAfter },
  }
}

/** Has a load and another try follow, or gives `undefined` if the error is more than an old version. */
function afterMismatch(state: DraftState, error: RequestError): DraftState | undefined {
  if (error.status !== 409 && error.status !== 412) return undefined
  const last = state.mismatches
  const mismatches = { count: (last?.count ?? 0) + 1, base: fingerprint(state.base) }
  const next = { ...state, receivedAt: undefined, mismatches }
  if (!last) return next
  // A record that looks unchanged may come from a replica that lacks one of this draft's own saves.
  const mayLag = state.unanswered.size > 0 || laggingFields(state, state.base).length > 0
  const mayPass = mayLag || last.base !== mismatches.base
  return mayPass && mismatches.count < MAX_MISMATCHES ? postpone(next, error) : undefined
}

/** The server has answered, so nothing is `delayed` any more, unless a wait is still running. */
function endTries(state: DraftState): DraftState {
  const failures = state.retryWait && state.failures
  return { ...state, receivedAt: undefined, mismatches: undefined, failures }
}
