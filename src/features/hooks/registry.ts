// Finds a key's object. One subscription for each store tells each key of its own changes alone.

import { scopesOf, type Scope } from '../../base/keys'
import { refetchRequests } from '../../core/actions/control'
import { stageOf } from '../../core/actions/lifecycle'
import { withBinding } from '../../core/middleware/binding'
import { listen } from '../../core/middleware/listeners'
import { findEntry } from '../../core/status/entry'
import { changedKeys } from '../../core/status/table'
import { Batcher } from './batcher'
import { createFloodGauge } from './flood'
import { ObservedKey } from './observedKey'
import type { ObservedStore } from './target'

interface Registry {
  keys: Map<string, ObservedKey>
  batcher: Batcher
  add: (key: string) => ObservedKey
}

/** Only a store that has observed keys has one. */
const registries = /* @__PURE__ */ new WeakMap<ObservedStore, Registry>()

export function findObserved(store: ObservedStore, key: string): ObservedKey | undefined {
  return registries.get(store)?.keys.get(key)
}

export function findBatcher(store: ObservedStore): Batcher | undefined {
  return registries.get(store)?.batcher
}

/** The caller must `listen` to it at once, because only the end of that releases it. */
export function observe(store: ObservedStore, key: string): ObservedKey {
  return findObserved(store, key) ?? (registries.get(store) ?? openRegistry(store)).add(key)
}

function openRegistry(store: ObservedStore): Registry {
  const keys: Registry['keys'] = new Map()
  const byScope = new Map<Scope, Set<ObservedKey>>()
  /** The scopes of the `refetchRequests` actions that are on their way to the reducers. */
  const outdated: Scope[] = []
  const isInFlood = createFloodGauge()
  const batcher = new Batcher(store)
  let seen = store.getState()
  let stopListening: (() => void) | undefined

  // A reset, or time travel, may change the slice with no action that the middleware hears.
  const unsubscribe = store.subscribe(() => {
    batcher.isAppBehind = false
    tellChangedKeys()
    for (const scope of outdated.splice(0)) {
      for (const observed of [...(byScope.get(scope) ?? [])]) observed.refetch()
    }
  })
  withBinding(store.dispatch, (binding) => {
    stopListening = listen(binding, {
      before: (action) => {
        if (refetchRequests.match(action)) outdated.push(action.payload.key)
        batcher.mark(action)
      },
      // The subscriber above hears of a batched action a frame later, which is too late for a hook.
      after: (action) => {
        batcher.unmark()
        try {
          if (batcher.isAppBehind && stageOf(action)) tellChangedKeys()
        } catch (error) {
          binding.config.onError(error)
        }
      },
    })
  })

  function tellChangedKeys(): void {
    const [before, after] = [seen, store.getState()]
    seen = after
    if (before.keepLatest === after.keepLatest) return
    for (const key of changedKeys(
      before.keepLatest ?? { keys: {} },
      after.keepLatest ?? { keys: {} },
    )) {
      const [old, entry] = [findEntry(before, key), findEntry(after, key)]
      if (old !== entry) keys.get(key)?.onChange(old, entry, isInFlood(old, entry, keys.size))
    }
  }

  function add(key: string): ObservedKey {
    const observed = new ObservedKey(store, key, release)
    keys.set(key, observed)
    for (const scope of scopesOf(key))
      byScope.set(scope, (byScope.get(scope) ?? new Set<ObservedKey>()).add(observed))
    return observed
  }

  function release(observed: ObservedKey): void {
    if (keys.get(observed.key) !== observed) return
    keys.delete(observed.key)
    for (const scope of scopesOf(observed.key)) {
      byScope.get(scope)?.delete(observed)
      if (byScope.get(scope)?.size === 0) byScope.delete(scope)
    }
    if (keys.size > 0) return
    registries.delete(store)
    unsubscribe()
    withBinding(store.dispatch, () => stopListening?.())
  }

  const registry = { keys, batcher, add }
  registries.set(store, registry)
  return registry
}
