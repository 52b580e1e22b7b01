// A page must wait for a lock, or for other pages, before it restores what is stored. Until then the slice
// has none of that work, and `selectSaveStatus` would say `saved`.

import { joinKey } from '../../base/keys'
import { safely } from '../../base/report'
import type { Binding } from '../../core/middleware/binding'
import { updateEntry, withReducer } from '../../core/status/actions'
import type { KeyEntry } from '../../core/status/state'
import { withUnsaved } from '../../core/status/unsaved'

const NAME = 'keepLatest/restoring'

export interface Restoring {
  /** It runs the app's subscribers, so call it last. After `end` it does nothing. */
  begin: () => void
  end: () => void
}

/** From `begin` to `end`, each of these writes, drafts or autosaves has unsaved work under its key. */
export function toRestoring(
  { store, config }: Binding,
  owners: { name: string; key: string }[],
): Restoring {
  let phase: 'new' | 'begun' | 'ended' = 'new'
  const update = (change: (entry: KeyEntry) => KeyEntry | undefined): void => {
    const keys = owners.map(({ name, key }) => joinKey(key, `${NAME}/${name}`))
    const action = withReducer({ type: NAME }, (entries) =>
      keys.reduce((table, key) => updateEntry(table, key, change), entries),
    )
    safely(config, () => store.dispatch(action))
  }
  return {
    begin: () => {
      if (phase !== 'new' || owners.length === 0) return
      phase = 'begun'
      update((entry) => withUnsaved(entry, NAME, () => ({})))
    },
    end: () => {
      const hasBegun = phase === 'begun'
      phase = 'ended'
      if (hasBegun) update(() => undefined)
    },
  }
}
