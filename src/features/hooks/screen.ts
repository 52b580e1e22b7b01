// How many keys the `useRequest`s of a store are on. The registry cannot say: it learns of a key in
// the effect that also starts its request, so it would take the first rows of a list for a small screen.

import type { ObservedStore } from './target'

/** For each key, how many hooks are on it. */
const screens = /* @__PURE__ */ new WeakMap<ObservedStore, Map<string, number>>()

export function keysOnScreen(store: ObservedStore): ReadonlyMap<string, number> {
  return screenOf(store)
}

/** Counts a hook that React has committed, until what it returns is called. */
export function putOnScreen(store: ObservedStore, key: string): () => void {
  const screen = screenOf(store)
  screen.set(key, (screen.get(key) ?? 0) + 1)
  return () => {
    const others = (screen.get(key) ?? 1) - 1
    if (others > 0) screen.set(key, others)
    else screen.delete(key)
  }
}

function screenOf(store: ObservedStore): Map<string, number> {
  let screen = screens.get(store)
  if (!screen) screens.set(store, (screen = new Map<string, number>()))
  return screen
}
