// The slice's copy of the scheduler's pauses. It follows the control actions, and counts them. The
// middleware counts them too, and where the counts differ it sends the whole list anew.

import type { UnknownAction } from '@reduxjs/toolkit'
import { scopesOf, type Scope } from '../../base/keys'
import type { Holder } from '../../base/scheduler/pauses'
import { pauseRequests, resumeRequests } from '../actions/control'
import { withInMemory } from './patch'
import { IN_MEMORY } from './entry'
import type { RequestsState, StateWithRequests } from './state'
import { get, isEmpty, put, remove, type Table } from './table'

type ByHolder = ReadonlyMap<Holder, Table<true>>

/** It is there only while a pause is set. */
type WithPauses = RequestsState & { [IN_MEMORY]?: { count: number; byHolder: ByHolder } }

type PausesAction = {
  type: 'keepLatest/pauses'
  [IN_MEMORY]?: { count: number; list: [Holder, Scope][] }
}

/** Sets the slice's pauses to `list`. */
export function setPauses(list: [Holder, Scope][], count: number): PausesAction {
  return { type: 'keepLatest/pauses', [IN_MEMORY]: { count, list } }
}

/** The pause and resume actions since there was last no pause, or `undefined` with no slice. */
export function pauseCountOf(state: unknown): number | undefined {
  const slice: WithPauses | undefined = (state as StateWithRequests | undefined)?.keepLatest
  return slice && (slice[IN_MEMORY]?.count ?? 0)
}

export function isPausedIn({ [IN_MEMORY]: pauses }: WithPauses, key: Scope): boolean {
  if (!pauses || key === undefined) return !!pauses
  const tables = [...pauses.byHolder.values()]
  return scopesOf(key).some((scope) => tables.some((table) => get(table, toKey(scope))))
}

export function reducePauses(state: WithPauses, action: UnknownAction): WithPauses {
  const isPause = pauseRequests.match(action)
  if (isPause || resumeRequests.match(action)) {
    const { count = 0, byHolder = new Map() } = state[IN_MEMORY] ?? {}
    const { holder, key } = action.payload
    return withPauses(state, (isPause ? add : lift)(byHolder, [holder, key]), count + 1)
  }
  const given = action.type === 'keepLatest/pauses' && (action as PausesAction)[IN_MEMORY]
  return given ? withPauses(state, given.list.reduce(add, new Map()), given.count) : state
}

function withPauses(state: WithPauses, byHolder: ByHolder, count: number): WithPauses {
  if (byHolder.size > 0) return withInMemory(state, { count, byHolder })
  return state[IN_MEMORY] ? withInMemory(state, undefined) : state
}

function add(byHolder: ByHolder, [holder, scope]: [Holder, Scope]): ByHolder {
  const table = byHolder.get(holder) ?? { keys: {} }
  return new Map(byHolder).set(holder, put(table, toKey(scope), true))
}

function lift(byHolder: ByHolder, [holder, scope]: [Holder, Scope]): ByHolder {
  const copy = new Map(byHolder)
  const table = copy.get(holder)
  const rest = table && scope !== undefined ? remove(table, toKey(scope)) : undefined
  if (rest && !isEmpty(rest)) copy.set(holder, rest)
  else copy.delete(holder)
  return copy
}

/** Keeps all keys apart from the key that is empty. */
function toKey(scope: Scope): string {
  return scope === undefined ? '*' : `=${scope}`
}
