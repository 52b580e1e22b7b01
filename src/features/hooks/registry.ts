// Finds a key's object. One subscription for each store tells each key of its own changes alone.

import type { UnknownAction } from '@reduxjs/toolkit'
import { scopesOf, type Scope } from '../../base/keys'
import { refetchRequests } from '../../core/actions/control'
import { withBinding } from '../../core/middleware/binding'
import { findEntry } from '../../core/status/entry'
import { changedKeys } from '../../core/status/table'
import { createFloodGauge } from './flood'
import { ObservedKey } from './observedKey'
import type { ObservedStore } from './target'

interface Registry {
  keys: Map<string, ObservedKey>
  add: (key: string) => ObservedKey
}

/** Only a store that has observed keys has one. */
const registries = /* @__PURE__ */ new WeakMap<ObservedStore, Registry>()

export function findObserved(store: ObservedStore, key: string): ObservedKey | undefined {
  return registries.get(store)?.keys.get(key)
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
  let seen = store.getState()

  const onAction = (action: UnknownAction): void => {
    if (refetchRequests.match(action)) outdated.push(action.payload.key)
  }
  const unsubscribe = store.subscribe(() => {
    const [before, after] = [seen, store.getState()]
    seen = after
    if (before.keepLatest !== after.keepLatest) {
      for (const key of changedKeys(
        before.keepLatest ?? { keys: {} },
        after.keepLatest ?? { keys: {} },
      )) {
        const [old, entry] = [findEntry(before, key), findEntry(after, key)]
        if (old !== entry) keys.get(key)?.onChange(old, entry, isInFlood(old, entry, keys.size))
      }
    }
    for (const scope of outdated.splice(0)) {
      for (const observed of [...(byScope.get(scope) ?? [])]) observed.refetch()
    }
  })
  const listener = { before: onAction }
  withBinding(store.dispatch, ({ listeners }) => listeners.add(listener))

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
    withBinding(store.dispatch, ({ listeners }) => listeners.delete(listener))
  }

  const registry = { keys, add }
  registries.set(store, registry)
  return registry
}
