// Which `storageKey` a saver's changes belong to, as watches begin and stop and the page comes and goes.

import { nanoid } from '@reduxjs/toolkit'
import { rowsOf } from '../../core/status/table'
import { latestSlice } from '../latestState'
import type { StorageOptions } from '../watch/options'
import { takePart, type PageChange } from '../parts'
import { perSaver, storages, unsavedOf, type Saver, type SaverStorage } from '../saver'
import { follow, type Subscribable } from './follow'
import { createItems } from './items'
import { dropTaken, ownKeys, release, write, writeAll, type PageStorage } from './pageStorage'
import { hasStopped, restore, startSaves, takeOver } from './takeOver'

export interface Watch extends StorageOptions {
  saver: Saver
  store: Subscribable
}

interface SaverWatches {
  /** Those that have not stopped. All have one `storageKey`, and the first, the newest, is in force. */
  watches: Watch[]
  /** By `storageKey`, the owner for the last watch that had it. */
  byStorageKey: Map<string, PageStorage>
  /** The owner of the changes that are in the store. */
  current?: PageStorage | undefined
  unfollow?: () => void
}

const watchesBySaver = /* @__PURE__ */ perSaver<SaverWatches>()

/** Returns the function that stops the watch. */
export function watchStorage(watch: Watch): () => void {
  const { saver, storageKey } = watch
  const state: SaverWatches = watchesBySaver.get(saver) ?? { watches: [], byStorageKey: new Map() }
  watchesBySaver.set(saver, state)
  const isInForce = (): boolean => state.watches[0] === watch

  state.watches = [watch, ...state.watches.filter((other) => other.storageKey === storageKey)]
  handOver(state, saver)

  const onPage = (change: PageChange): void => {
    const mine = state.current
    // A hidden tab that goes online must not take the changes of a page that is only reloading.
    if (!isInForce() || !mine || change === 'online') return
    if (change === 'hidden') writeAll(mine)
    else if (change === 'closing') {
      release(mine, 'closed')
      startSaves(saver)
    } else if (mine.phase === 'closed') handOver(state, saver)
    else restore(mine)
  }
  const leave = takePart(saver.binding, { isStorage: true, onPage })

  return () => {
    leave()
    const wasInForce = isInForce()
    state.watches = state.watches.filter((other) => other !== watch)
    if (wasInForce) handOver(state, saver)
  }
}

/** Releases the entries, and has the watch that is now in force, if any, take back what is its own. */
function handOver(state: SaverWatches, saver: Saver): void {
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
    const mine = takeBack(watch, state.byStorageKey.get(watch.storageKey))
    state.byStorageKey.set(watch.storageKey, mine)
    state.current = mine
    state.unfollow = follow(mine, watch.store)
    storages.set(saver, toStorage(mine))
    writeAll(mine)
    restore(mine)
    if (mine.scopesToRestore) watch.saver.onRestoring?.()
  }
  // Last, because the new owner may drop the saves that waited, or have them wait on.
  startSaves(saver)
}

/** Takes a user's changes out of the store. Only those that could not be stored stay in memory. */
function evict(mine: PageStorage): void {
  const keys = ownKeys(mine)
  for (const key of keys) if (write(mine, key)) mine.entries.delete(key)
  mine.phase = 'evicted'
  mine.saver.drop(keys)
}

function takeBack(watch: Watch, last: PageStorage | undefined): PageStorage {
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

function toStorage(mine: PageStorage): SaverStorage {
  const dropIfReleased = (): void => {
    if (mine.phase !== 'watching') dropTaken(mine)
  }
  return {
    dropTaken: dropIfReleased,
    beforeEdit: (key) => {
      dropIfReleased()
      if (!hasStopped(mine)) restore(mine, key)
    },
    beforeSave: (key) => {
      dropIfReleased()
      if (hasStopped(mine)) return
      takeOver(mine, key)
      write(mine, key)
    },
    isRestoring: () => mine.phase === 'watching' && !!mine.scopesToRestore,
    ensureStored: (key) =>
      !hasStopped(mine) && (key === undefined ? writeAll(mine) : write(mine, key)),
  }
}
