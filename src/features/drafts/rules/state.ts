// What a draft knows of one record. The files of this folder change it by pure functions, and know
// nothing of the store, timers, the page or storage.

import type { RequestError } from '../../../base/errors/errors'

/** A record, or some of its fields. */
export type Fields = Record<string, unknown>

/** What names one record of a draft. */
export type DraftId = string | number

/**
 * What is to become of an edit.
 *
 * - `ready`: it goes with the next save.
 * - `retry`: it has been refused, and goes with the next save once more.
 * - `apart`: it was refused together with a `retry` edit, and goes with the next save that has none.
 * - `alone`: it was refused together with others, and goes in a save of its own.
 * - `refused`: it waits until something gives it a `retry`.
 * - `conflict`: it waits until the user has chosen a value.
 */
export type EditStatus = 'ready' | 'retry' | 'apart' | 'alone' | 'refused' | 'conflict'

/** The user's unsaved value of one field. */
export interface Edit {
  value: unknown
  /** The plain fingerprint of the value that it was made on. It has none if no value was known. */
  madeOn?: string | undefined
  /** When it was made, by the wall clock. */
  at: number
  status: EditStatus
  /** Why the server would not take this value. It stays through further tries, whatever the status. */
  refusal?: { error: RequestError; wasAlone: boolean } | undefined
}

/** The fingerprints of a value that went out. A stored one may lack `exact`. */
export interface SentValue {
  loose: string
  exact?: string | undefined
}

/** What one save did to one field, in fingerprints. It is stored as it is. */
export interface RecentSave {
  field: string
  /** The values that the field may have had before. */
  replaced: string[]
  /** What it has had since. */
  saved: string[]
  /** When the draft learned of the save, by the wall clock. */
  at: number
}

export interface DraftState {
  id: DraftId
  /** The server's last record, with what has been saved since. */
  base?: Fields | undefined
  /** When `base` came, by the wall clock. It is unset while a save must load first. */
  receivedAt?: number | undefined
  /** The last load was made for a save that was due, which may go however short `trustFor` is. */
  isLoadedForSave?: boolean
  /** The server may have a later record, so a load follows, even with nothing to save. */
  needsLoad?: 'once' | 'untilItSucceeds' | undefined
  edits: ReadonlyMap<string, Edit>
  /** What was typed, where the server has made it into a value that is alike. */
  typed?: Fields | undefined

  /** The running save, unless it overlaps another request. */
  sending?: { requestId: string; changes: Fields } | undefined
  /** What has been saved, and no record is known to have shown since. */
  unconfirmed?: Fields | undefined
  /** What the last save's answer had for the saved fields, if that answer was not the record. */
  echoed?: Fields | undefined
  /** By field, the values that were sent with an unknown outcome. */
  unanswered: ReadonlyMap<string, SentValue[]>
  /** The saves that a replica of the server may not have yet, oldest first. */
  recentSaves: readonly RecentSave[]

  /** How the last load failed, until a load or a save succeeds. */
  loadError?: RequestError | undefined
  /** The refusal of a load. It holds all edits up until a load succeeds, or the user tries again. */
  loadRefusal?: RequestError | undefined
  /** The last refusal of a save, apart from those that tried one of its fields `alone`. */
  saveRefusal?: RequestError | undefined
  /** How many 409s and 412s have come in a row, and the fingerprint of `base` at the last. */
  mismatches?: { count: number; base: string } | undefined
  /** The failures in a row that hold the edits up. */
  failures?: { error: RequestError; count: number } | undefined
  /** Set from such a failure, or from a doubted load, until it is time for the next try. */
  retryWait?: { retryAfter?: number | undefined; isForReplica?: boolean } | undefined
  /**
   * Set by `saveNow`, and lost when the slice is reset or cleared. Without it, `resultOfSaveNow` would
   * find no edits after a reset, and answer `true` though they were never saved.
   */
  hasHadSaveNow?: boolean
}

export function blankState(id: DraftId, base?: Fields): DraftState {
  return { id, base, edits: new Map(), unanswered: new Map(), recentSaves: [] }
}

/** Replaces each edit, or drops it for `undefined`. */
export function reviseEdits(
  state: DraftState,
  revise: (edit: Edit, field: string) => Edit | undefined,
): DraftState {
  const edits = new Map<string, Edit>()
  for (const [field, edit] of state.edits) {
    const revised = revise(edit, field)
    if (revised) edits.set(field, revised)
  }
  return { ...state, edits }
}

/** Gives the edits of one status another. */
export function moveEdits(state: DraftState, from: EditStatus, to: EditStatus): DraftState {
  return reviseEdits(state, (edit) => (edit.status === from ? { ...edit, status: to } : edit))
}

export function hasEdit(state: DraftState, status: EditStatus): boolean {
  return someEdit(state, (edit) => edit.status === status)
}

/** The values of the edits that pass `test`, or of all. */
export function changesOf(
  { edits }: DraftState,
  test: (edit: Edit) => boolean = () => true,
): Fields {
  const rows = [...edits].filter(([, edit]) => test(edit))
  return Object.fromEntries(rows.map(([field, { value }]) => [field, value]))
}

/** What the user sees of a record. `initial` stands in for a `base` that has not loaded. */
export function shownFields(state: DraftState, initial?: Fields): Fields {
  return { ...(state.base ?? initial), ...state.typed, ...changesOf(state) }
}

export function someEdit({ edits }: DraftState, test: (edit: Edit) => boolean): boolean {
  return [...edits.values()].some(test)
}

export function filterFields(
  fields: Fields = {},
  test: (value: unknown, field: string) => boolean,
): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([field, value]) => test(value, field)))
}
