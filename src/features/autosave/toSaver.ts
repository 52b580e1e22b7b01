import type { PageChange } from '../../delivery/parts'
import { unsavedOn, type BoundAutosave } from './boundAutosave'
import { drop, isDiscard } from './drop'
import { unsavedKeys, type Saver } from '../../delivery/saver'
import { resend, restore, sendAtOnce, sendStranded, sendWaiting } from './send'
import type { Unsaved } from './unsaved'

const senders: Record<PageChange, (bound: BoundAutosave, key: string) => void> = {
  hidden: sendWaiting,
  closing: sendAtOnce,
  back: sendStranded,
  online: sendStranded,
}

/** An autosave, as the watch and the storage see it. */
export function toSaver(bound: BoundAutosave): Saver<Unsaved> {
  return {
    binding: bound.binding,
    name: bound.name,
    key: bound.key,
    kind: 'autosave',
    version: 1,
    toStored: ({ all }) => all.change,
    parse: (change) => {
      bound.check(change)
      return change
    },
    keyOf: (change) => bound.keyOf(change),
    continues: (before, now) => before.all.first === now.all.first,
    restore: (key, change, isNewer) => {
      restore(bound, key, change, isNewer)
    },
    drop: (keys) => {
      drop(bound, keys)
    },
    discardedBy: (action) => (isDiscard(bound.name, action) ? action.payload.key : undefined),
    onRestoring: () => {
      // `resend` keeps a running save's change unsaved even if that save is fulfilled. Otherwise an
      // older stored change, restored later, would have nothing to be merged under, and would overwrite
      // it at the server.
      for (const key of unsavedKeys(bound)) if (unsavedOn(bound, key)?.carrier) resend(bound, key)
    },
    onPage: (change, key) => {
      senders[change](bound, key)
    },
  }
}
