// The unsaved changes that the slice keeps for a request: see `SliceRules.reduceUnsaved`.

import type { Scope } from '../../base/keys'
import { entryAction, type EditAction } from './actions'
import { patchDetails } from './patch'
import { detailsOf } from './entry'
import { selectSlice } from './selectors'
import type { StateWithRequests } from './state'
import { get, rowsOf } from './table'

export function selectUnsaved(state: StateWithRequests, key: string, name: string): unknown {
  return detailsOf(get(selectSlice(state), key), name)?.unsaved
}

/** It costs as much as the scope has keys. */
export function selectAllUnsaved(
  state: StateWithRequests,
  scope: Scope,
  name: string,
): [key: string, unsaved: unknown][] {
  return rowsOf(selectSlice(state), scope)
    .map(([key, entry]): [string, unknown] => [key, detailsOf(entry, name)?.unsaved])
    .filter(([, unsaved]) => unsaved !== undefined)
}

/** `update` runs in the reducer, and must be pure. */
export function changeUnsaved(
  key: string,
  name: string,
  update: (unsaved: unknown) => unknown,
): EditAction {
  return entryAction('unsaved', key, (entry) => {
    const before = detailsOf(entry, name)?.unsaved
    const unsaved = update(before)
    return unsaved === before ? entry : patchDetails(entry, name, { unsaved })
  })
}
