// One page's share of a storage, for one saver and one `storageKey`, and how the page writes to it.

import { nanoid } from '@reduxjs/toolkit'
import { scopesOf, type Scope } from '../../base/keys'
import type { Timer } from '../../base/timer'
import { unsavedKeys, unsavedOf, type Saver } from '../saver'
import type { StorageOptions } from '../watch/options'
import { claim } from './claim'
import { encode } from './format'
import type { Items } from './items'
import { toJson } from './toJson'

/** What storage has of one key's changes. */
export interface StoredKey {
  /** What the slice had at the last try to write. */
  unsaved: unknown
  /** The change that was written then, or `undefined` if that failed. */
  json?: string | undefined
  /** The items that have it, or older parts of it. Those taken over stay until ours is written. */
  names: string[]
  /** When the change last grew. Passing from page to page does not make it younger. */
  storedAt: number
  /**
   * All of it was taken over from other pages, and this page's user has not opened the key. A page
   * whose user does open it may take it, or that page would say "saved" without these changes.
   */
  isUnattended?: boolean | undefined
  /**
   * Whether the item's text has `isUnattended`, which lets other pages take it in spite of this page's
   * claim. Only a page in the phase `watching` writes that: in the others it has no claim.
   */
  isOffered?: boolean
}

export interface PageStorage extends StorageOptions {
  saver: Saver
  items: Items
  /** The page's id in the names of its items. */
  page: string
  /** In every phase but the first, the page has no claim, and other pages may take its items. */
  phase: 'watching' | 'closed' | 'stopped' | 'evicted'
  stored: Map<string, StoredKey>
  /** The scopes that were cleared or reset after the watch stopped. Changes there are the next user's. */
  clearedSinceStop: Set<Scope>
  /** Other pages' items that are being restored, or that go if those pages prove dead. */
  namesInProgress: Set<string>
  /**
   * The keys to restore once `findDead` has answered. If `release` stops the asking first, this stays
   * set, which tells `write` that other pages' older items were never restored.
   */
  scopesToRestore?: Set<Scope> | undefined
  writeTimer?: Timer
  stopAsking?: (() => void) | undefined
  unclaim?: (() => void) | undefined
  isTakingOver?: boolean
}

/** Brings a key's item up to date. Returns whether storage has all that is unsaved there. */
export function write(mine: PageStorage, key: string): boolean {
  const { saver, stored } = mine
  // Another page may have taken an unattended item in spite of our claim. Drop the change first if so:
  // if we wrote the item again, both pages would send it.
  if (stored.get(key)?.isUnattended && hasClaim(mine)) dropTaken(mine, [key])

  const old = stored.get(key)
  const unsaved = unsavedOf(saver, key)
  const change = unsaved === undefined ? undefined : saver.toStored(unsaved)
  const isBehind = old && (change === undefined || !saver.continues(old.unsaved, unsaved))
  if (isBehind && mine.scopesToRestore && mine.phase !== 'watching') {
    // This page went before it could restore other pages' older items, and has now saved its own change.
    // If its item were removed, the next page would send those older ones over what was saved. So the
    // item is left behind to win over them, and the page goes on under a new id.
    old.names = []
    mine.page = nanoid()
  }
  if (change === undefined) {
    remove(mine, key)
    return true
  }

  const next = { ...store(mine, key, unsaved, change), isUnattended: old?.isUnattended }
  // If the write failed, the older items are better than none, unless a part of them has been saved.
  if (!next.json && old && !isBehind) next.names = old.names
  stored.set(key, next)
  // Only after the write, so that a crash in between loses nothing.
  for (const name of old?.names ?? []) if (!next.names.includes(name)) mine.items.remove(name)
  return !!next.json
}

/** Puts a change under this page's name for the key, unless it is there already. */
function store(mine: PageStorage, key: string, unsaved: unknown, change: unknown): StoredKey {
  const { saver, items, storage } = mine
  const old = mine.stored.get(key)
  const name = items.nameOf(mine.page, key)
  const isOffered = !!old?.isUnattended && mine.phase === 'watching'
  const isInPlace = old?.json && old.names.join() === name && old.isOffered === isOffered
  const isSame = old?.unsaved === unsaved
  if (isInPlace && isSame) return old

  const written = items.tryOrReport(name, () => {
    const json = toJson(saver, change)
    const storedAt = old && (isSame || json === old.json) ? old.storedAt : Date.now()
    if (!isInPlace || json !== old.json) {
      if (mine.phase === 'watching') keepClaimed(mine)
      storage?.setItem(name, encode(saver, json, storedAt, isOffered))
    }
    return storage && { unsaved, json, names: [name], storedAt, isOffered }
  })
  return written ?? { unsaved, names: [], storedAt: old && isSame ? old.storedAt : Date.now() }
}

export function writeAll(mine: PageStorage): boolean {
  return ownKeys(mine)
    .map((key) => write(mine, key))
    .every(Boolean)
}

/** The keys whose changes belong to this `storageKey`. An editor may add one after the watch has stopped. */
export function ownKeys({ saver, stored, clearedSinceStop }: PageStorage): string[] {
  const isOwn = (key: string): boolean => !scopesOf(key).some((it) => clearedSinceStop.has(it))
  return [...new Set([...stored.keys(), ...unsavedKeys(saver).filter(isOwn)])]
}

export function remove(mine: PageStorage, key: string): void {
  for (const name of mine.stored.get(key)?.names ?? []) mine.items.remove(name)
  mine.stored.delete(key)
  // The claim holds a lock, which can keep a page out of the back/forward cache.
  if (mine.stored.size === 0) unclaim(mine)
}

/** Stores all, and leaves it to whichever page takes it. */
export function release(mine: PageStorage, phase: 'closed' | 'stopped'): void {
  // In this phase `store` makes no claim. A lock that is granted evicts a page from the back/forward cache.
  mine.phase = 'closed'
  mine.stopAsking?.()
  clearTimeout(mine.writeTimer)
  writeAll(mine)
  unclaim(mine)
  mine.phase = phase
}

/** Gives up the changes that another page has taken, and may since have saved newer ones over. */
export function dropTaken(mine: PageStorage, keys = [...mine.stored.keys()]): void {
  const { saver, items, stored } = mine
  const taken = keys.filter((key) => {
    const { json, names = [], isUnattended } = stored.get(key) ?? {}
    // While the page has its claim, only unattended items can be taken. If the claim has gone too, the
    // whole storage was emptied, and this page has the only copy.
    const mayBeTaken = mine.phase !== 'watching' || (isUnattended && hasClaim(mine))
    return json && mayBeTaken && names.every((name) => items.read(name) === null)
  })
  for (const key of taken) remove(mine, key)
  saver.drop(taken)
}

function hasClaim({ items, page }: PageStorage): boolean {
  return items.read(items.prefix + page) !== null
}

function keepClaimed(mine: PageStorage): void {
  const { items, page } = mine
  if (mine.storage) mine.unclaim ??= claim(items, page)
  // Storage may have been full at the time of the claim, or been emptied since.
  if (!hasClaim(mine)) items.touch(items.prefix + page)
}

function unclaim(mine: PageStorage): void {
  mine.unclaim?.()
  mine.unclaim = undefined
}
