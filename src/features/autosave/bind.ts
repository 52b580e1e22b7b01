import type { Binding } from '../../core/middleware/binding'
import type { Autosave, BoundAutosave } from './boundAutosave'
import { dropOnClear } from './drop'
import { perSaver } from '../../delivery/saver'

export const boundAutosaves = /* @__PURE__ */ perSaver<BoundAutosave>()

/**
 * Sets an autosave up in a store. One name and key always give the same object, so an autosave that
 * a hot reload defines anew takes over from the old one.
 */
export function bind(autosave: Autosave, binding: Binding): BoundAutosave {
  const known = boundAutosaves.get({ binding, name: autosave.name, key: autosave.key })
  if (known) return Object.assign(known, autosave)

  const bound: BoundAutosave = { ...autosave, binding, waits: new Map() }
  boundAutosaves.set(bound, bound)
  dropOnClear(bound)
  return bound
}
