import { checkString } from '../base/checks'
import { hasUnsaved } from '../core/status/entry'
import { selectSlice } from '../core/status/selectors'
import type { KeyEntry, StateWithRequests } from '../core/status/state'
import { createSearch } from '../core/status/table'

const search = /* @__PURE__ */ createSearch<KeyEntry>(hasUnsaved)

/**
 * Whether any draft or autosave has unsaved changes on a key, or on any `key:…` under it. With no
 * key, whether any has some at all. Changes that are on their way, refused or in conflict count.
 */
export function selectHasUnsaved(state: StateWithRequests, key?: string): boolean {
  if (key !== undefined) checkString(key, 'The key of selectHasUnsaved')
  return search(selectSlice(state), key)
}
