// The actions by which the library itself talks to the slice.

import type { LifecycleAction } from '../actions/lifecycle'
import { idleEntry } from './patch'
import { IN_MEMORY } from './entry'
import type { KeyEntry } from './state'
import { get, put, remove, type Table } from './table'

/** Hands the slice an action that it missed because some other reducer threw on it. */
export type MissedAction = {
  type: 'keepLatest/missed'
  payload: LifecycleAction
  [IN_MEMORY]?: LifecycleAction
}

export function missed(action: LifecycleAction): MissedAction {
  // Anywhere but in `meta.arg`, RTK would warn of an argument that cannot be serialised.
  const payload = { ...action, meta: { ...action.meta, arg: undefined } } as LifecycleAction
  return { type: 'keepLatest/missed', payload, [IN_MEMORY]: action }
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

export function updateEntry(entries: Entries, key: string, update: EntryReducer): Entries {
  const entry = get(entries, key) ?? idleEntry
  const next = update(entry)
  if (next === entry) return entries
  return next ? put(entries, key, next) : remove(entries, key)
}

export function entryAction(
  verb: string,
  key: string,
  update: EntryReducer,
): EditAction & { payload: { key: string } } {
  return {
    type: `keepLatest/${verb}`,
    payload: { key },
    [EDIT]: (entries) => updateEntry(entries, key, update),
  }
}
