import { withBinding } from '../../core/middleware/binding'
import { warnOnce } from '../../core/middleware/warnings/warnOnce'
import type { ObservedStore } from '../hooks/target'

export function warnOfUnseenEdit(store: ObservedStore, name: string): void {
  withBinding(store.dispatch, (binding) => {
    warnOnce(
      binding,
      `${name} was edited before its record had loaded. The edit does not show, and will replace whatever the server has. Wait for value, or give useDraft the record that the user sees as initial`,
    )
  })
}
