// After a jump in Redux DevTools `getState` gives the past, which must be neither sent nor stored.

import type { Binding } from '../core/middleware/binding'
import type { Entries } from '../core/status/actions'
import type { StateWithRequests } from '../core/status/state'

/** What Redux DevTools adds to a store. A middleware does not get to see it. */
interface History {
  getState: () => { computedStates: { state: unknown }[] }
}

const histories = /* @__PURE__ */ new WeakMap<Binding, History | undefined>()

export function findHistory(binding: Binding, store: object): void {
  histories.set(binding, (store as { liftedStore?: History }).liftedStore)
}

/** The state after the last action. Until the store has had a watch, it is the one that shows. */
export function latestState(binding: Binding): StateWithRequests {
  const [last] = histories.get(binding)?.getState().computedStates.slice(-1) ?? []
  return (last ? last.state : binding.store.getState()) as StateWithRequests
}

export function latestSlice(binding: Binding): Entries {
  return latestState(binding).keepLatest ?? { keys: {} }
}
