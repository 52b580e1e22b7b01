// Which `storageKey` a saver's changes belong to, as watches begin and stop and the page comes and goes.

import { nanoid } from '@reduxjs/toolkit'
import { joinKey } from '../../base/keys'
import type { StorageOptions } from '../watch/options'
import { takePart, type PageChange } from '../parts'
import { perSaver, storages, unsavedOf, type Saver, type SaverStorage } from '../saver'
import { follow, type Subscribable } from './follow'
import { createItems } from './items'
import { dropTaken, ownKeys, release, write, writeAll, type PageStorage } from './pageStorage'
import { attend, hasStopped, restoreAll, startSaves, takeOver } from './takeOver'

export interface Watch extends StorageOptions {
  saver: Saver
  store: Subscribable
}

interface SaverWatches {
  /** Those that have not stopped. All have one `storageKey`, and the first, the newest, is in force. */
  watches: Watch[]
  /** By `storageKey`, the storage of the last watch that had it. */
  byStorageKey: Map<string, PageStorage>
  /** The storage that the changes in the store belong to. */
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
    else restoreAll(mine)
  }
  const leave = takePart(saver.binding, { isStorage: true, onPage })

  return () => {
    leave()
    const wasInForce = isInForce()
    state.watches = state.watches.filter((other) => other !== watch)
    if (wasInForce) handOver(state, saver)
  }
}

/** Releases the items, and has the watch that is now in force, if any, take back what is its own. */
function handOver(state: SaverWatches, saver: Saver): void {
  const { current, watches } = state
  const [watch] = watches
  if (current && current.phase !== 'stopped') release(current, 'stopped')

  if (watch) {
    state.unfollow?.()
    storages.set(saver, undefined)
    state.current = undefined
    if (current && current.storageKey !== watch.storageKey) evict(current)
    const mine = takeBack(watch, state.byStorageKey.get(watch.storageKey))
    state.byStorageKey.set(watch.storageKey, mine)
    state.current = mine
    state.unfollow = follow(mine, watch.store)
    storages.set(saver, toStorage(mine))
    writeAll(mine)
    restoreAll(mine)
    if (mine.scopesToRestore) watch.saver.onRestoring?.()
  }
  // This frees the saves that `isRestoring` has blocked, so it comes last. Before `evict` they could go
  // out as the next user, and before `restoreAll` they could overtake older stored changes.
  startSaves(saver)
}

/** Takes a user's changes out of the store. Only those that could not be stored stay in memory. */
function evict(mine: PageStorage): void {
  const keys = ownKeys(mine)
  for (const key of keys) if (write(mine, key)) mine.stored.delete(key)
  mine.phase = 'evicted'
  mine.saver.drop(keys)
}

function takeBack(watch: Watch, last: PageStorage | undefined): PageStorage {
  const { saver } = watch
  if (last?.phase === 'evicted') {
    for (const [key, kept] of last.stored) {
      saver.restore(key, saver.toStored(kept.unsaved), false)
      kept.unsaved = unsavedOf(saver, key) ?? kept.unsaved
    }
  } else if (last) dropTaken(last)

  return {
    ...watch,
    items: createItems(`${joinKey(`${watch.storageKey}:${saver.kind}`, saver.name)}:`, watch),
    page: nanoid(),
    phase: 'watching',
    stored: new Map(last?.stored),
    clearedSinceStop: new Set(),
    namesInProgress: last?.namesInProgress ?? new Set(),
  }
}

function toStorage(mine: PageStorage): SaverStorage {
  const dropIfTaken = (key: string): void => {
    dropTaken(mine, mine.phase === 'watching' ? [key] : undefined)
  }
  return {
    dropTaken: dropIfTaken,
    beforeEdit: (key) => {
      dropIfTaken(key)
      if (!hasStopped(mine)) attend(mine, key)
    },
    beforeSave: (key) => {
      dropIfTaken(key)
      if (hasStopped(mine)) return
      takeOver(mine, key)
      write(mine, key)
    },
    isRestoring: () => mine.phase === 'watching' && !!mine.scopesToRestore,
    ensureStored: (key) =>
      !hasStopped(mine) && (key === undefined ? writeAll(mine) : write(mine, key)),
  }
}
