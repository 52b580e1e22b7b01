import { covers } from '../../base/keys'
import { safely } from '../../base/report'
import type { LifecycleAction } from '../../core/actions/lifecycle'
import { perStore, type Binding } from '../../core/middleware/binding'
import type { Send } from '../../core/middleware/extension'
import type { AttachedAction, Attachment } from '../../core/request/definition'
import { withReducer, type Entries } from '../../core/status/actions'
import { takePart } from '../../delivery/parts'
import type { Update } from './overlay'
import type { Write } from './write'

export interface WriteAttachment extends Attachment {
  write?: Write
  isRetry?: boolean
  /** The `useWrite` that has run it. It hears each action, also of a retry, before that is sent. */
  observer?: { onAction: (write: Write, serial: number, action: LifecycleAction) => void }
}

/** What is known of one store's writes outside its state. */
interface StoreWrites {
  /** The request action of each write, for a retry. */
  actions: WeakMap<Write, AttachedAction>
  /** The changes of the open writes, in the order of their dispatch. */
  open: Set<Update>
  /** Those whose writes have started. */
  running: Set<Update>
  /** For each key on which a write has started, the keys to refresh when it comes to rest. */
  toRefresh: Map<string, Set<string>>
}

export const writesIn = /* @__PURE__ */ perStore((binding): StoreWrites => {
  const toRefresh: StoreWrites['toRefresh'] = new Map()
  takePart(binding, {
    // After a logout, a refresh would ask for the last user's data.
    onClear: (scope) => {
      for (const [key, scopes] of toRefresh) if (covers(scope, key)) scopes.clear()
    },
  })
  return { actions: new WeakMap(), open: new Set(), running: new Set(), toRefresh }
})

/** Sends an action with a reducer, and then reports what `optimistic` threw in that. */
export function sendWithReducer(
  binding: Binding,
  action: LifecycleAction,
  send: Send,
  reducer: (entries: Entries, errors: unknown[]) => Entries,
): void {
  const errors: unknown[] = []
  send(withReducer(action, (entries) => reducer(entries, errors)))
  for (const error of errors) binding.config.onError(error)
}

export function dispatchSafely({ store, config }: Binding, action: { type: string }): void {
  safely(config, () => store.dispatch(action))
}
