// What is stored of a record's edits. It outlives the code that wrote it: a change needs a new version.

import { isPlainObject } from '@reduxjs/toolkit'
import { sentValues } from './comparing'
import type { DraftId, DraftState } from './state'

export const VERSION = 1

export interface StoredEdit {
  value: unknown
  /** The fingerprint of the value that it was made on, if a record had loaded. */
  on?: string | undefined
  /** When it was made, in milliseconds since 1970. */
  at: number
  /** The loose fingerprints of the field's values that have gone out, with no known outcome. */
  sent: string[]
  isRefused?: true | undefined
}

export interface Stored {
  id: DraftId
  edits: Record<string, StoredEdit>
}

export function toStored(state: DraftState): Stored {
  const rows = [...state.edits].map(([field, edit]): [string, StoredEdit] => {
    const { value, madeOn, at, afterRefusal } = edit
    const isRefused = afterRefusal && afterRefusal !== 'tryAlone' ? true : undefined
    return [field, { value, on: madeOn, at, sent: sentValues(state, field), isRefused }]
  })
  return { id: state.id, edits: Object.fromEntries(rows) }
}

/** Leaves the id to the caller. */
export function isStored(stored: unknown): stored is Stored {
  const { edits } = Object(stored) as Partial<Stored>
  return isPlainObject(edits) && Object.values(edits).every(isStoredEdit)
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
  for (const [field, { value, on: madeOn, at, sent, isRefused }] of Object.entries(stored.edits)) {
    const present = edits.get(field)
    // A time in the future comes from a clock that has been set back since.
    if (!present || (at > present.at && at <= now)) {
      edits.set(field, { value, madeOn, at, afterRefusal: isRefused && 'tryAgain' })
      // Keep only the winning edit's `sent` list. With the losing edit's too, a value that the other page
      // has saved would pass for our own, and this edit would overwrite it with no conflict.
      unanswered.set(field, sent)
    }
  }
  return { ...state, edits, unanswered, receivedAt: undefined }
}

/** Whether no edit of `before` has since been saved, dropped or settled. */
export function continues(before: DraftState, now: DraftState): boolean {
  return [...before.edits].every(([field, { madeOn }]) => {
    const edit = now.edits.get(field)
    return !!edit && (madeOn ?? edit.madeOn) === edit.madeOn
  })
}
