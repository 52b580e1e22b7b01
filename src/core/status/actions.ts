// The actions by which the library itself talks to the slice.

import type { UnknownAction } from '@reduxjs/toolkit'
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

export type Entries = Table<KeyEntry>

/** A pure function that gives the slice's next entries. It gets the action as the reducers see it. */
export type EntriesReducer<Action> = (entries: Entries, action: Action) => Entries

const REDUCERS = /* @__PURE__ */ Symbol.for('redux-keep-latest/reducers')

/**
 * A copy of an action that brings a reducer along, so that the slice carries no code for features
 * that are not imported. It runs after the slice's own reducer, and after those that were added before.
 */
export function withReducer<Action extends { type: string }>(
  action: Action,
  reducer: EntriesReducer<Action>,
): Action {
  return { ...action, [REDUCERS]: [...reducersOf(action), reducer] }
}

export function reducersOf<Action>(action: Action): EntriesReducer<Action>[] {
  return (action as { [REDUCERS]?: EntriesReducer<Action>[] })[REDUCERS] ?? []
}

const WITHHELD = /* @__PURE__ */ Symbol.for('redux-keep-latest/withheld')

/** A copy of a `fulfilled` action whose result the slice does not take. It keeps the data that it has. */
export function withheld(action: LifecycleAction): LifecycleAction {
  return Object.assign({ [WITHHELD]: true }, action)
}

export function isWithheld(action: LifecycleAction): boolean {
  return WITHHELD in action
}

/** A pure function that gives an entry's successor, or `undefined` to drop it. */
export type EntryReducer = (entry: KeyEntry) => KeyEntry | undefined

export function updateEntry(entries: Entries, key: string, update: EntryReducer): Entries {
  const entry = get(entries, key) ?? idleEntry
  const next = update(entry)
  if (next === entry) return entries
  return next ? put(entries, key, next) : remove(entries, key)
}

/** Makes the private action `keepLatest/<verb>`, which changes the entry of one key. */
export function entryAction(verb: string, key: string, update: EntryReducer): UnknownAction {
  const action = { type: `keepLatest/${verb}`, payload: { key } }
  return withReducer(action, (entries) => updateEntry(entries, key, update))
}
