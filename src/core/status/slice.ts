import { freeze, type Reducer, type UnknownAction } from '@reduxjs/toolkit'
import { clearRequests, refetchRequests } from '../actions/control'
import { stageOf, type LifecycleAction } from '../actions/lifecycle'
import { reducersOf, updateEntry, type Entries, type MissedAction } from './actions'
import { withTable } from './patch'
import { IN_MEMORY } from './entry'
import { reducePauses } from './pauses'
import { clear, outdate, record } from './record'
import { missingMiddleware } from './setup'
import type { RequestsState } from './state'
import { revise } from './table'
import { detectInjection } from './devChecks'

function reduceEntries(entries: Entries, action: UnknownAction): Entries {
  const own = reduceOwn(entries, action)
  return reducersOf(action).reduce((next, reducer) => reducer(next, action), own)
}

function reduceOwn(entries: Entries, action: UnknownAction): Entries {
  if (stageOf(action)) return recordIn(entries, action as LifecycleAction)
  if (clearRequests.match(action)) return revise(entries, action.payload.key, clear)
  if (refetchRequests.match(action)) return revise(entries, action.payload.key, outdate)
  if (action.type !== 'keepLatest/missed') return entries
  const { payload, [IN_MEMORY]: original = payload } = action as MissedAction
  return reduceEntries(entries, original)
}

function recordIn(entries: Entries, action: LifecycleAction): Entries {
  const { key, requestId, keepLatest: stage } = action.meta
  if (stage === 'request' && !requestId) throw missingMiddleware()
  return updateEntry(entries, key, (entry) => record(entry, action))
}

/**
 * Keeps the status and the last result of every key, for the selectors and the hooks.
 *
 * @example
 * const reducer = combineSlices(requestsSlice, todosSlice)
 */
export const requestsSlice: { reducerPath: 'keepLatest'; reducer: Reducer<RequestsState> } = {
  reducerPath: 'keepLatest',
  reducer: (state = { version: 1, keys: {} }, action) => {
    if (process.env.NODE_ENV !== 'production') detectInjection(action)
    const entries = reduceEntries(state, action)
    if (entries === state) return reducePauses(state, action)
    // RTK's development checks skip what is frozen, and would crawl through a large result.
    if (process.env.NODE_ENV !== 'production') freeze(entries, true)
    return withTable(state, entries)
  },
}
