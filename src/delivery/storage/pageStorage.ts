// A page as the owner of entries, for one saver and one `storageKey`, and how it writes them.

import { nanoid } from '@reduxjs/toolkit'
import type { Scope } from '../../base/keys'
import type { Timer } from '../../base/timer'
import type { StorageOptions } from '../watch/options'
import { unsavedKeys, unsavedOf, type Saver } from '../saver'
import { toJson } from './toJson'
import { claim } from './claim'
import { encode } from './format'
import type { Items } from './items'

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
}

export interface PageStorage extends StorageOptions {
  saver: Saver
  items: Items
  /** The page's id in the names of its items. */
  page: string
  /** Other pages may take its entries in every phase but the first. */
  phase: 'watching' | 'closed' | 'stopped' | 'evicted'
  entries: Map<string, StoredKey>
  /** The keys that the slice had when the watch stopped, until each is cleared or reset. */
  keysAtStop?: Set<string>
  /** Other pages' entries that are being restored, or that go if those pages prove dead. */
  namesInProgress: Set<string>
  /** The keys to restore once it is known which pages are dead. Stays if that is called off. */
  scopesToRestore?: Set<Scope> | undefined
  writeTimer?: Timer
  stopAsking?: (() => void) | undefined
  unclaim?: (() => void) | undefined
  isTakingOver?: boolean
}

/** Brings a key's entry up to date. Returns whether storage has all that is unsaved there. */
export function write(mine: PageStorage, key: string): boolean {
  const { saver, entries } = mine
  const old = entries.get(key)
  const unsaved = unsavedOf(saver, key)
  const change = unsaved === undefined ? undefined : saver.toStored(unsaved)
  const isBehind = old && (change === undefined || !saver.continues(old.unsaved, unsaved))
  if (isBehind && mine.scopesToRestore && mine.phase !== 'watching') {
    // Older entries were left unrestored. What was saved stays, to be restored with them and win.
    old.names = []
    mine.page = nanoid()
  }
  if (change === undefined) {
    remove(mine, key)
    return true
  }

  const entry = store(mine, key, unsaved, change)
  // Older changes are better than none, unless some of them have been saved or dropped.
  if (!entry.json && old && !isBehind) entry.names = old.names
  entries.set(key, entry)
  // Only after the write, so that a crash in between loses nothing.
  for (const name of old?.names ?? []) if (!entry.names.includes(name)) mine.items.remove(name)
  return !!entry.json
}

/** Puts a change under this page's name for the key, unless it is there already. */
function store(mine: PageStorage, key: string, unsaved: unknown, change: unknown): StoredKey {
  const { saver, items, storage } = mine
  const name = `${items.prefix}${mine.page}:${key}`
  const old = mine.entries.get(key)
  const isInPlace = old?.json && old.names.join() === name
  const isSame = old?.unsaved === unsaved
  if (isInPlace && isSame) return old

  const written = items.tryOrReport(name, () => {
    const json = toJson(saver, change)
    const storedAt = old && (isSame || json === old.json) ? old.storedAt : Date.now()
    if (!isInPlace || json !== old.json) {
      if (mine.phase === 'watching') keepClaimed(mine)
      storage?.setItem(name, encode(saver, json, storedAt))
    }
    return storage && { unsaved, json, names: [name], storedAt }
  })
  return written ?? { unsaved, names: [], storedAt: old && isSame ? old.storedAt : Date.now() }
}

/** Once its watch has stopped, a page looks only after the entries that it has. */
export function writeAll(mine: PageStorage): boolean {
  const added = mine.phase === 'stopped' ? [] : unsavedKeys(mine.saver)
  const keys = [...new Set([...mine.entries.keys(), ...added])]
  return keys.map((key) => write(mine, key)).every(Boolean)
}

export function ownKeys({ entries, keysAtStop = new Set() }: PageStorage): string[] {
  return [...new Set([...entries.keys(), ...keysAtStop])]
}

export function remove(mine: PageStorage, key: string): void {
  for (const name of mine.entries.get(key)?.names ?? []) mine.items.remove(name)
  mine.entries.delete(key)
  // A lock can keep a page out of the back/forward cache.
  if (mine.entries.size === 0) unclaim(mine)
}

/** Stores all, and leaves it to whichever page takes it. */
export function release(mine: PageStorage, phase: 'closed' | 'stopped'): void {
  // It asks for no lock from here on: one that is granted evicts a page from that cache.
  mine.phase = 'closed'
  mine.stopAsking?.()
  clearTimeout(mine.writeTimer)
  writeAll(mine)
  unclaim(mine)
  mine.phase = phase
}

/** Gives up the released changes that another page has taken, and may have saved newer ones over. */
export function dropTaken({ saver, items, entries }: PageStorage): void {
  const taken = [...entries]
    .filter(([, { json, names }]) => json && names.every((name) => items.read(name) === null))
    .map(([key]) => key)
  for (const key of taken) entries.delete(key)
  saver.drop(taken)
}

function keepClaimed(mine: PageStorage): void {
  const { items, page } = mine
  if (mine.storage) mine.unclaim ??= claim(items, page)
  // Storage may have been full at the time of the claim, or been emptied since.
  if (items.read(items.prefix + page) === null) items.touch(items.prefix + page)
}

function unclaim(mine: PageStorage): void {
  mine.unclaim?.()
  mine.unclaim = undefined
}
