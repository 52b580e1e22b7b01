// The values that a draft has sent without seeing them in a record. If the server has one of those, the
// change is the draft's own, and no conflict.

import { own } from '../../../base/own'
import { fingerprint, isAmong, looseFingerprint } from './fingerprint'
import type { DraftState, SentValue } from './state'

/** Of a field's values with an unknown outcome, only so many are remembered. */
const MAX_UNANSWERED = 100

function sentValues(state: DraftState, field: string): SentValue[] {
  const sent = [...(state.unanswered.get(field) ?? [])]
  for (const fields of [state.unconfirmed, state.echoed, state.sending?.changes]) {
    const value = own(fields, field)
    if (value === undefined) continue
    const exact = fingerprint(value)
    if (!sent.some((it) => it.exact === exact)) sent.push({ exact, loose: looseFingerprint(value) })
  }
  return sent
}

export function sentFingerprints(state: DraftState, field: string): string[] {
  return [...new Set(sentValues(state, field).map(({ loose }) => loose))]
}

export function wasSent(state: DraftState, field: string, value: unknown): boolean {
  return isAmong(sentFingerprints(state, field), value)
}

/**
 * Whether this very value went out, and no other. Being alike is not enough: a user who corrects
 * "smith" to "Smith" after the first went out must still have the correction sent.
 */
export function isOnlySent(state: DraftState, field: string, value: unknown): boolean {
  const sent = sentValues(state, field)
  return sent.length === 1 && sent[0]?.exact === fingerprint(value)
}

/** Gives up on learning the outcome of the running save. */
export function loseTrack(state: DraftState): DraftState {
  const unanswered = new Map(state.unanswered)
  for (const field of Object.keys(state.sending?.changes ?? {})) {
    unanswered.set(field, sentValues(state, field).slice(-MAX_UNANSWERED))
  }
  return { ...state, unanswered, sending: undefined }
}

/**
 * Drops `unanswered` for each field whose edit is in `before` and not in `after`. If the old values
 * stayed, someone who later set the field to one of them would pass for this draft, and be overwritten
 * with no conflict.
 */
export function forgetSaved(before: DraftState, after: DraftState): DraftState {
  const isOpen = (field: string): boolean => after.edits.has(field) || !before.edits.has(field)
  return { ...after, unanswered: new Map([...after.unanswered].filter(([field]) => isOpen(field))) }
}
