// How `update` reaches data that is not in our slice, such as RTK Query's. The target brings the code.

import type { Binding } from '../../core/middleware/binding'
import type { Layer, Overlay } from './overlay'
import { toUpdate, type AnyRecipe, type Update } from './updates'
import type { Write } from './write'

/** It is a registered symbol, so that the ESM and the CommonJS build agree on it. */
export const TARGET = /* @__PURE__ */ Symbol.for('redux-keep-latest/target')

/** What the first argument of `update` has under `TARGET`, in place of being a read. */
export interface Target {
  /** Stands for the name of a read, and is the scope of all its keys. */
  name: string
  keyOf: (readArg: unknown) => string
  /** Throws if writes cannot be laid over it. */
  check: (writeName: string) => void
  cacheIn: (binding: Binding) => TargetCache
}

/** Keeps the overlays of targets in one store. It refreshes them when it hears `refetchRequests`. */
export interface TargetCache {
  overlaysUnder: (layers: Layer[]) => Overlay[]
  /** Called before the action that tells the slice of these writes. `layers` are those that change. */
  revise: (writes: Write[], layers: Layer[], next: (overlay: Overlay) => Overlay) => void
  /** Called when an attempt of a write has ended, or a write that was in doubt has. */
  afterAttempt: (write: Write, mayBeApplied: boolean) => void
}

interface TargetUpdate extends Update {
  target?: Target
}

export function targetOf(given: unknown): Target | undefined {
  return (given as { [TARGET]?: Target } | undefined)?.[TARGET]
}

/** @param rest What `update` was given after the target. */
export function toTargetUpdate(writeName: string, target: Target, rest: unknown[]): TargetUpdate {
  target.check(writeName)
  const scope = rest.length > 1 ? target.keyOf(rest[0]) : target.name
  return { ...toUpdate(target.name, scope, rest[rest.length - 1] as AnyRecipe), target }
}

/** The caches that any of these layers is for, each once. */
export function cachesUnder(binding: Binding, layers: Layer[]): TargetCache[] {
  const updates = layers.flatMap((layer): TargetUpdate[] => layer.updates)
  return [...new Set(updates.flatMap(({ target }) => target?.cacheIn(binding) ?? []))]
}
