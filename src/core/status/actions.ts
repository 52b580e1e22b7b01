// The actions by which the library itself talks to the slice.

import type { LifecycleAction } from '../actions/lifecycle'
import { idleEntry } from './patch'
import { TRANSIENT } from './entry'
import type { KeyEntry } from './state'
import { get, put, remove, type Table } from './table'

/** Hands the slice an action that it missed because some other reducer threw on it. */
export type MissedAction = {
  type: 'keepLatest/missed'
  payload: LifecycleAction
  [TRANSIENT]?: LifecycleAction
}

export function missed(action: LifecycleAction): MissedAction {
  // Anywhere but in `meta.arg`, RTK would warn of an argument that cannot be serialised.
  const payload = { ...action, meta: { ...action.meta, arg: undefined } } as LifecycleAction
  return { type: 'keepLatest/missed', payload, [TRANSIENT]: action }
}

export const EDIT = /* @__PURE__ */ Symbol.for('redux-keep-latest/edit')

export type Entries = Table<KeyEntry>

/**
 * Brings its own pure reducer, which stands in for the slice's. So the slice carries no code for
 * features that are not imported.
 */
export type EditAction = { type: string; [EDIT]?: (entries: Entries) => Entries }

/** A pure function that gives an entry's successor, or `undefined` to drop it. */
export type EntryReducer = (entry: KeyEntry) => KeyEntry | undefined

export function editIn(entries: Entries, key: string, edit: EntryReducer): Entries {
  const entry = get(entries, key) ?? idleEntry
  const next = edit(entry)
  if (next === entry) return entries
  return next ? put(entries, key, next) : remove(entries, key)
}

export function editEntry(
  verb: string,
  key: string,
  edit: EntryReducer,
): EditAction & { payload: { key: string } } {
  return {
    type: `keepLatest/${verb}`,
    payload: { key },
    [EDIT]: (entries) => editIn(entries, key, edit),
  }
}
