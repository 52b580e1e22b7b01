import { patch, resultsOf, withOtherData, withTable } from './patch'
import { allDetails, isPending, mustBeKept } from './entry'
import { restoreRows } from './restore'
import type { KeyEntry, RequestsState } from './state'
import { fromRows, rowsOf } from './table'

/** What `mergeRequests` takes. */
export interface MergeOptions {
  /**
   * Lets the saved copy win on the keys that have no work, unsaved changes or optimistic data, as it should when
   * a server has just made it. Default: `false`.
   */
  isNewer?: boolean | undefined
}

/**
 * Loads a saved copy that arrives after requests have begun. It is restored as by `restoreRequests`,
 * but the keys and pauses of `live` win. A live key that has no data takes the saved data, as stale.
 *
 * @example
 * persistReducer({ key, storage, stateReconciler: (saved, live) => mergeRequests(live, saved) }, reducer)
 */
export function mergeRequests(
  live: RequestsState | undefined,
  saved: unknown,
  { isNewer = false }: MergeOptions = {},
): RequestsState {
  const entries = new Map(restoreRows(saved))
  for (const [key, mine] of live ? rowsOf(live) : []) {
    const theirs = entries.get(key)
    if (!theirs) entries.set(key, mine)
    else if (isNewer && !isAhead(mine)) entries.set(key, fill(theirs, mine))
    else entries.set(key, fill(mine, theirs))
  }
  const merged = fromRows([...entries])
  const { afterMerge } = [...entries.values()].flatMap(allDetails).find((it) => it.afterMerge) ?? {}
  return withTable(live, afterMerge?.(merged) ?? merged)
}

/** Whether an entry has what no saved copy can know of. */
function isAhead(entry: KeyEntry): boolean {
  return isPending(entry) || mustBeKept(entry) || allDetails(entry).some(({ overlay }) => overlay)
}

/** Gives the newer entry the results that only the older has. A result may be `undefined`. */
function fill(newer: KeyEntry, older: KeyEntry): KeyEntry {
  const { data } = older.state
  const hasResult = newer.dataFrom !== undefined || newer.state.data !== undefined
  const state = patch(newer.state, { data, isStale: data !== undefined })
  const entry = hasResult ? newer : patch(newer, { state, dataFrom: older.dataFrom })
  return withOtherData(entry, { ...resultsOf(older), ...resultsOf(newer) })
}
