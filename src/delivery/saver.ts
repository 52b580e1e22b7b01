// All that the watch and the storage know of the things that they serve, and all that those know of
// them. A saver has unsaved changes on keys, which the slice keeps as its name's `Details.unsaved`.

import type { UnknownAction } from '@reduxjs/toolkit'
import { joinKey } from '../base/keys'
import { perStore, type Binding } from '../core/middleware/binding'
import { selectAllUnsaved, selectUnsaved } from '../core/status/unsaved'
import { latestState } from './latestState'
import type { PageChange } from './parts'

/** Tells a saver from all others. A hot reload gives a new saver, with the same id. */
export interface SaverId {
  binding: Binding
  name: string
  /** All its keys are this one, or under it. */
  key: string
}

/** One kind of unsaved changes in one store. `Unsaved` is what the slice has for one key. */
export interface Saver<Unsaved = unknown> extends SaverId {
  /** A word in the names of its stored items, so that no kind reads another's. */
  kind: string
  /** Of what `toStored` gives, from 1. An item of a later version is left alone. */
  version: number
  /** What to store for a key, as plain JSON, or `undefined` for nothing. `shouldRestore` sees it. */
  toStored(unsaved: Unsaved): unknown
  /** Gives a stored value in the present version. It throws if that is damaged. */
  parse(stored: unknown, version: number): unknown
  /** The key for a parsed value that was stored when the saver had another `key`. */
  keyOf(stored: unknown): string
  /**
   * Whether nothing of `before` has since been saved or dropped. If something has, the item is
   * rewritten at once, and removed if that fails.
   */
  continues(before: Unsaved, now: Unsaved): boolean
  /**
   * Puts a parsed value into the store before it returns, and sees to its saving. It wins over the
   * key's unsaved changes if `isNewer`, and otherwise they win.
   */
  restore(key: string, stored: unknown, isNewer: boolean): void
  /** Takes these keys' changes out of the store, and sends them no more. */
  drop(keys: string[]): void
  /** The key whose changes an action discards, all of them. What closed pages left then goes too. */
  discardedBy?(action: UnknownAction): string | undefined
  /** The keys that the user has open. They get the changes that other pages hold unattended. */
  keysOnScreen?(): string[]
  /** Called when a watch has begun. */
  onWatch?(): void
  /** Called when a watch that begins, or a page that returns, has older items yet to restore. */
  onRestoring?(): void
  /** Called during a watch for each key with unsaved changes, once storage has heard of the change. */
  onPage?(change: PageChange, key: string): void
}

/** A creator that `watchUnsaved` takes has a `Watchable`, or a `WatchableWrite`, under this symbol. */
export const WATCHABLE = /* @__PURE__ */ Symbol.for('redux-keep-latest/watchable')

export interface Watchable {
  name: string
  bind: (binding: Binding) => Saver
}

/**
 * What a saver asks of its storage. None of it throws. All but `isRestoring` may dispatch, to drop or
 * restore changes, so state that was read before a call may be out of date after it.
 */
export interface SaverStorage {
  /** Drops the changes that another page has taken from this one. Call it before reading the key. */
  dropTaken: (key: string) => void
  /** Does that, and restores what other pages have left on the key. Call it with each edit. */
  beforeEdit: (key: string) => void
  /** Does likewise, and writes the key's item at once. Read what to send only afterwards. */
  beforeSave: (key: string) => void
  /** While it is true no save should start: use `Extension.blockedBy`. The storage calls `unblock`. */
  isRestoring: () => boolean
  /** Writes what has yet to be written, and says whether all is stored: on a key, or on all. */
  ensureStored: (key?: string) => boolean
}

/** Makes a place for one value for each saver. */
export function perSaver<Value>(): {
  get: (id: SaverId) => Value | undefined
  set: (id: SaverId, value: Value) => void
} {
  const valuesIn = perStore(() => new Map<string, Value>())
  return {
    get: ({ binding, key, name }) => valuesIn(binding).get(joinKey(key, name)),
    set: ({ binding, key, name }, value) => void valuesIn(binding).set(joinKey(key, name), value),
  }
}

/** A saver has a storage once it has had a watch with a `storage` or a `storageKey`. */
export const storages = /* @__PURE__ */ perSaver<SaverStorage | undefined>()

export function unsavedOf({ binding, name }: Omit<SaverId, 'key'>, key: string): unknown {
  return selectUnsaved(latestState(binding), key, name)
}

/** The keys of a scope that have unsaved changes. */
export function unsavedKeys({ binding, name, key }: SaverId, scope = key): string[] {
  return selectAllUnsaved(latestState(binding), scope, name).map(([found]) => found)
}
