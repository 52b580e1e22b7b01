// Which `storageKey` a saver's changes belong to, as watches begin and stop and the page comes and goes.

import { nanoid } from '@reduxjs/toolkit'
import type { PageEvent } from '../../base/page'
import { rowsOf } from '../../core/status/table'
import { latestSlice } from '../latestState'
import type { StorageOptions } from '../watch/options'
import { perSaver, storages, unsavedOf, type Saver, type SaverStorage } from '../saver'
import { follow, type Subscribable } from './follow'
import { createItems } from './items'
import { dropTaken, ownKeys, release, write, writeAll, type Owner } from './pageStorage'
import { hasStopped, restore, startSaves, takeOver } from './takeOver'

export interface Watch extends StorageOptions {
  saver: Saver
  store: Subscribable
}

interface SaverWatches {
  /** Those that have not stopped. All have one `storageKey`, and the first, the newest, is in force. */
  watches: Watch[]
  /** By `storageKey`, the owner for the last watch that had it. */
  owners: Map<string, Owner>
  /** The owner of the changes that are in the store. */
  current?: Owner | undefined
  unfollow?: () => void
}

const watchesBySaver = /* @__PURE__ */ perSaver<SaverWatches>()

export function watchStorage(watch: Watch): { hear: (event: PageEvent) => void; stop: () => void } {
  const { saver, storageKey } = watch
  const state: SaverWatches = watchesBySaver.get(saver) ?? { watches: [], owners: new Map() }
  watchesBySaver.set(saver, state)
  const isInForce = (): boolean => state.watches[0] === watch

  state.watches = [watch, ...state.watches.filter((other) => other.storageKey === storageKey)]
  changeOwner(state, saver)

  return {
    hear: (event) => {
      const owner = state.current
      if (!isInForce() || !owner) return
      if (event === 'hidden') writeAll(owner)
      else if (event === 'closing') {
        release(owner, 'closed')
        startSaves(saver)
      } else if (event !== 'online' && event !== 'offline') {
        // Back from the back/forward cache, a page may be shown before it hears that it has returned.
        if (owner.phase === 'closed') changeOwner(state, saver)
        else restore(owner)
      }
    },
    stop: () => {
      const wasInForce = isInForce()
      state.watches = state.watches.filter((other) => other !== watch)
      if (wasInForce) changeOwner(state, saver)
    },
  }
}

/** Releases the entries, and has the watch that is now in force, if any, take back what is its own. */
function changeOwner(state: SaverWatches, saver: Saver): void {
  const { current, watches } = state
  const [watch] = watches
  if (current && current.phase !== 'stopped') {
    release(current, 'stopped')
    // An editor may hand over its last edit as it unmounts, after the watch has stopped.
    current.keysAtStop = new Set(rowsOf(latestSlice(saver.binding), saver.key).map(([key]) => key))
  }
  if (watch || !current || ownKeys(current).length === 0) state.unfollow?.()

  if (watch) {
    storages.set(saver, undefined)
    state.current = undefined
    if (current && current.storageKey !== watch.storageKey) evict(current)
    const owner = takeBack(watch, state.owners.get(watch.storageKey))
    state.owners.set(watch.storageKey, owner)
    state.current = owner
    state.unfollow = follow(owner, watch.store)
    storages.set(saver, toStorage(owner))
    writeAll(owner)
    restore(owner)
    if (owner.scopesToRestore) watch.saver.onRestoring?.()
  }
  // Last, because the new owner may drop the saves that waited, or have them wait on.
  startSaves(saver)
}

/** Takes a user's changes out of the store. Only those that could not be stored stay in memory. */
function evict(owner: Owner): void {
  const keys = ownKeys(owner)
  for (const key of keys) if (write(owner, key)) owner.entries.delete(key)
  owner.phase = 'evicted'
  owner.saver.drop(keys)
}

function takeBack(watch: Watch, last: Owner | undefined): Owner {
  const { saver } = watch
  if (last?.phase === 'evicted') {
    for (const [key, entry] of last.entries) {
      saver.restore(key, saver.toStored(entry.unsaved), false)
      entry.unsaved = unsavedOf(saver, key) ?? entry.unsaved
    }
  } else if (last) dropTaken(last)

  return {
    ...watch,
    items: createItems(saver, watch),
    page: nanoid(),
    phase: 'watching',
    entries: new Map(last?.entries),
    namesInProgress: last?.namesInProgress ?? new Set(),
  }
}

function toStorage(owner: Owner): SaverStorage {
  const dropIfReleased = (): void => {
    if (owner.phase !== 'watching') dropTaken(owner)
  }
  return {
    dropTaken: dropIfReleased,
    beforeEdit: (key) => {
      dropIfReleased()
      if (!hasStopped(owner)) restore(owner, key)
    },
    beforeSave: (key) => {
      dropIfReleased()
      if (hasStopped(owner)) return
      takeOver(owner, key)
      write(owner, key)
    },
    isRestoring: () => owner.phase === 'watching' && !!owner.scopesToRestore,
    ensureStored: (key) =>
      !hasStopped(owner) && (key === undefined ? writeAll(owner) : write(owner, key)),
  }
}
