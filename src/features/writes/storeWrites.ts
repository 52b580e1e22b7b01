// What is known of one store's writes outside its state.

import { safely } from '../../base/report'
import { perStore, type Binding } from '../../core/middleware/binding'
import type { ListedWrite } from '../../delivery/listedWrites'
import type { Keeper, Write } from './write'

interface StoreWrites {
  open: Set<Write>
  /** The open writes that the server may have by now: those that are sending, or in doubt. */
  uncertain: Set<Write>
  /** The way back from the slice. A write that has failed lives only for as long as it is listed. */
  byListed: WeakMap<ListedWrite, Write>
  /** By the name of a write, the storage for its new dispatches. */
  keepers: Map<string, Keeper>
  lastOrder: number
  /** How many calls of `publish` are sending. Meanwhile a write's `listed` may be ahead of the slice. */
  publishing: number
}

export const writesIn = /* @__PURE__ */ perStore((): StoreWrites => ({
  open: new Set(),
  uncertain: new Set(),
  byListed: new WeakMap(),
  keepers: new Map(),
  lastOrder: 0,
  publishing: 0,
}))

/** It follows the clock, so that the writes of different pages can be put in order too, but never goes back. */
export function nextOrder(binding: Binding): number {
  const writes = writesIn(binding)
  return (writes.lastOrder = Math.max(Date.now(), writes.lastOrder + 1 / 64))
}

/** Has all later writes go behind one of another page, even if the clock has been set back since that. */
export function goBehind(binding: Binding, order: number): void {
  const writes = writesIn(binding)
  writes.lastOrder = Math.max(writes.lastOrder, order)
}

export function dispatchSafely({ store, config }: Binding, action: { type: string }): void {
  safely(config, () => store.dispatch(action))
}
