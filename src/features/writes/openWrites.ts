import { covers } from '../../base/keys'
import { clearRequests } from '../../core/actions/control'
import type { LifecycleAction } from '../../core/actions/lifecycle'
import type { Binding } from '../../core/middleware/binding'
import { EDIT, type EditAction, type Entries } from '../../core/status/actions'
import type { Update } from './overlay'

/** What is known of one store's writes outside its state. */
interface StoreWrites {
  /** The changes of the open writes, in the order of their dispatch. */
  open: Set<Update>
  /** Those whose writes have started. */
  running: Set<Update>
  /** For each key on which a write has started, the keys to refresh when it comes to rest. */
  toRefresh: Map<string, Set<string>>
}

const byStore = /* @__PURE__ */ new WeakMap<Binding, StoreWrites>()

export function writesIn(binding: Binding): StoreWrites {
  const known = byStore.get(binding)
  if (known) return known
  const writes: StoreWrites = { open: new Set(), running: new Set(), toRefresh: new Map() }
  byStore.set(binding, writes)
  binding.listeners.add({
    before: (action) => {
      if (!clearRequests.match(action)) return
      for (const [key, scopes] of writes.toRefresh)
        if (covers(action.payload.key, key)) scopes.clear()
    },
  })
  return writes
}

/** Sends an action with a reducer of its own, and then reports what `optimistic` threw in that. */
export function sendWithEdit(
  binding: Binding,
  action: LifecycleAction,
  send: (action: LifecycleAction & EditAction) => void,
  edit: (entries: Entries, errors: unknown[]) => Entries,
): void {
  const errors: unknown[] = []
  send({ ...action, [EDIT]: (entries) => edit(entries, errors) })
  for (const error of errors) binding.config.onError(error)
}

/** For an action that has no caller to throw to. */
export function dispatchSafely({ store, config }: Binding, action: { type: string }): void {
  try {
    store.dispatch(action)
  } catch (error) {
    config.onError(error)
  }
}
