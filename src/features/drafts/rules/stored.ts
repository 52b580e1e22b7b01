// What is stored of a record's edits. It outlives the code that wrote it, so a change needs a new version,
// unless it adds a field that an older release can do without.

import { isPlainObject } from '@reduxjs/toolkit'
import { fingerprint, looseFingerprint, oldLooseFingerprint } from './fingerprint'
import { noteSaves } from './lag'
import { isOnlySent, sentFingerprints } from './sent'
import type { DraftId, DraftState, RecentSave, SentValue } from './state'

export const VERSION = 1

export interface StoredEdit {
  value: unknown
  /** The fingerprint of the value that it was made on, if a record had loaded. */
  on?: string | undefined
  /** When it was made, in milliseconds since 1970. */
  at: number
  /** The loose fingerprints of the field's values that have gone out, with no known outcome. */
  sent: string[]
  /** `value` itself has gone out, and no other. */
  isOnlySent?: true | undefined
  isRefused?: true | undefined
}

export interface Stored {
  id: DraftId
  edits: Record<string, StoredEdit>
  /** With these, a page that opens within seconds doubts a load as the closed one would have. */
  recentSaves?: readonly RecentSave[] | undefined
}

export function toStored(state: DraftState): Stored {
  const rows = [...state.edits].map(([field, edit]): [string, StoredEdit] => {
    const { value, madeOn, at, status, refusal } = edit
    const stored: StoredEdit = { value, on: madeOn, at, sent: sentFingerprints(state, field) }
    if (isOnlySent(state, field, value)) stored.isOnlySent = true
    if (refusal || status === 'retry') stored.isRefused = true
    return [field, stored]
  })
  const recentSaves = state.recentSaves.length > 0 ? state.recentSaves : undefined
  return { id: state.id, edits: Object.fromEntries(rows), recentSaves }
}

/** Leaves the id to the caller. */
export function isStored(stored: unknown): stored is Stored {
  const { edits, recentSaves = [] } = Object(stored) as Record<string, unknown>
  const hasEdits = isPlainObject(edits) && Object.values(edits).every(isStoredEdit)
  return hasEdits && Array.isArray(recentSaves) && recentSaves.every(isRecentSave)
}

function isRecentSave(save: unknown): boolean {
  const { field, replaced, saved, at } = Object(save) as Record<string, unknown>
  return typeof field === 'string' && [replaced, saved].every(Array.isArray) && Number.isFinite(at)
}

function isStoredEdit(edit: unknown): boolean {
  const { value, on = '', at, sent, isRefused = true } = Object(edit) as Record<string, unknown>
  return (
    value !== undefined &&
    typeof on === 'string' &&
    Number.isFinite(at) &&
    Array.isArray(sent) &&
    isRefused === true
  )
}

/** Adds stored edits, which a load must compare. Of two edits of one field, the newer wins. */
export function restore(state: DraftState, stored: Stored, now: number): DraftState {
  const [edits, unanswered] = [new Map(state.edits), new Map(state.unanswered)]
  for (const [field, edit] of Object.entries(stored.edits)) {
    const { value, on: madeOn, at, isRefused } = edit
    const present = edits.get(field)
    // A time in the future comes from a clock that has been set back since.
    if (!present || (at > present.at && at <= now)) {
      edits.set(field, { value, madeOn, at, status: isRefused ? 'retry' : 'ready' })
      // Keep only the winning edit's `sent` list. With the losing edit's too, a value that the other page
      // has saved would pass for our own, and this edit would overwrite it with no conflict.
      if (edit.sent.length > 0) unanswered.set(field, sentValuesOf(edit))
      else unanswered.delete(field)
    }
  }
  const next = { ...state, edits, unanswered, receivedAt: undefined, loadRefusal: undefined }
  return noteSaves(next, stored.recentSaves ?? [], now)
}

function sentValuesOf({ value, sent, isOnlySent }: StoredEdit): SentValue[] {
  const loose = looseFingerprint(value)
  if (isOnlySent === true) return [{ loose, exact: fingerprint(value) }]
  // Where release 0.1.0 has sent the edit's own value, today's fingerprint knows more of its spellings.
  const old = oldLooseFingerprint(value)
  return sent.map((each) => ({ loose: each === old ? loose : each }))
}

/** Whether no edit of `before` has since been saved, dropped or settled. */
export function continues(before: DraftState, now: DraftState): boolean {
  return [...before.edits].every(([field, { madeOn }]) => {
    const edit = now.edits.get(field)
    return !!edit && (madeOn ?? edit.madeOn) === edit.madeOn
  })
}
