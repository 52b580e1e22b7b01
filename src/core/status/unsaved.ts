// The unsaved changes that the slice keeps for a request: see `Details.unsaved`.

import type { UnknownAction } from '@reduxjs/toolkit'
import type { Scope } from '../../base/keys'
import { entryAction } from './actions'
import { patchDetails } from './patch'
import { detailsOf } from './entry'
import { selectSlice } from './selectors'
import type { KeyEntry, StateWithRequests } from './state'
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

type Update = (unsaved: unknown) => unknown

export function withUnsaved(entry: KeyEntry, name: string, update: Update): KeyEntry {
  const before = detailsOf(entry, name)?.unsaved
  const unsaved = update(before)
  return unsaved === before ? entry : patchDetails(entry, name, { unsaved })
}

/** `update` runs in the reducer, and must be pure. */
export function changeUnsaved(key: string, name: string, update: Update): UnknownAction {
  return entryAction('unsaved', key, (entry) => withUnsaved(entry, name, update))
}
