// What a page does with the items of other pages.

import { covers, type Scope } from '../../base/keys'
import { unblock } from '../../base/scheduler/verbs'
import { unsavedOf, type Saver } from '../saver'
import { findDead, hasLocks } from './claim'
import { decode, saysUnattended, type Entry } from './format'
import type { Item } from './items'
import { dropTaken, write, type PageStorage } from './pageStorage'
import { toRestoring } from './restoring'

type Found = Entry & Item & { key: string }

interface Survey {
  /** The other pages that claim their items. */
  claimants: string[]
  /** Other pages' items, on a key or on all, and those of them that this page may take. */
  found: Item[]
  released: Item[]
}

function survey({ items, page, stored, namesInProgress }: PageStorage, key: Scope): Survey {
  const others = items.listOthers(page)
  const claimants = others.filter((item) => item.key === undefined).map((item) => item.page)
  const found = others.filter(({ name, key: its }) => {
    const isKnown =
      its === undefined || namesInProgress.has(name) || stored.get(its)?.names.includes(name)
    return !isKnown && (key === undefined || key === its)
  })
  const isReleased = (item: Item): boolean =>
    !claimants.includes(item.page) || (key !== undefined && saysUnattended(items.read(item.name)))
  return { claimants, found, released: found.filter(isReleased) }
}

/** Restores what other pages have left on all keys. */
export function restoreAll(mine: PageStorage): void {
  // Its user may have been in another tab, which has taken this one's unattended changes.
  dropTaken(mine)
  for (const key of mine.saver.keysOnScreen?.() ?? []) attend(mine, key)
  restore(mine)
}

/** Takes charge of a key that the user has opened or edited, and restores what other pages have left there. */
export function attend(mine: PageStorage, key: string): void {
  const last = mine.stored.get(key)
  if (last?.isUnattended) {
    last.isUnattended = false
    write(mine, key)
  }
  restore(mine, key)
}

/**
 * Restores what closed and crashed pages have left on a key, or on all. Saves wait while other
 * pages have to be asked, because a newer change that was saved first would be overwritten.
 */
function restore(mine: PageStorage, key?: string): void {
  const { claimants, found, released } = survey(mine, key)
  // Two pages that open together would both take all released items, so they take turns by a lock. One
  // key is taken at once: the user is about to see it, and does that in only one page.
  const mustAsk =
    key === undefined
      ? claimants.length > 0 || (found.length > 0 && hasLocks())
      : found.length > released.length
  if (released.length > 0 && (key !== undefined || !mustAsk)) takeOver(mine, key)
  if (!mustAsk || mine.phase !== 'watching') return

  // Claimed items count only the first time. An open tab's would make this one say `saving` at each focus.
  const expected = key !== undefined ? [] : mine.stopAsking ? released : found
  if (mine.scopesToRestore) mine.scopesToRestore.add(key)
  else askAndRestore(mine, claimants, key, expected.length > 0)
}

function askAndRestore(mine: PageStorage, claimants: string[], key: Scope, hasWork: boolean): void {
  const { saver } = mine
  const scopesToRestore = (mine.scopesToRestore = new Set([key]))
  const restoring = toRestoring(saver.binding, hasWork ? [saver] : [])
  const stop = removeDeadClaims(mine, claimants, () => {
    for (const scope of scopesToRestore) takeOver(mine, scope)
    mine.scopesToRestore = undefined
    restoring.end()
    startSaves(saver)
  })
  mine.stopAsking = () => {
    stop()
    restoring.end()
  }
  restoring.begin()
}

export function startSaves({ binding, key }: Saver): void {
  unblock(binding.scheduler, key)
}

function removeDeadClaims(
  { items }: PageStorage,
  claimants: string[],
  then: () => void,
): () => void {
  return findDead(items, claimants, (dead) => {
    for (const page of dead) items.remove(items.prefix + page)
    then()
  })
}

/** Deletes what closed and crashed pages have left in a scope. It outlasts the watch. */
export function dropOthers(mine: PageStorage, scope: Scope): void {
  const { items, namesInProgress } = mine
  const { claimants, found } = survey(mine, undefined)
  const meant = found.flatMap((item) => read(mine, item)).filter(({ key }) => covers(scope, key))
  const removeReleased = (): void => {
    for (const { name, page } of meant) if (!items.read(items.prefix + page)) items.remove(name)
  }

  removeReleased()
  const claimed = meant.filter(({ page }) => claimants.includes(page))
  if (claimed.length === 0) return
  for (const { name } of claimed) namesInProgress.add(name)
  removeDeadClaims(mine, claimants, () => {
    removeReleased()
    for (const { name } of claimed) namesInProgress.delete(name)
  })
}

/** Moves the released items of a key, or of all keys, into the store and under this page's id. */
export function takeOver(mine: PageStorage, key: Scope): void {
  if (mine.isTakingOver) return
  const { items, stored } = mine
  const found = survey(mine, key).released.flatMap((item) => read(mine, item))
  for (const entry of found) write(mine, entry.key)

  // `restore` merges a change either under or over all that the key has. To come out in the order of
  // their times, the older ones must go in newest first, and the newer ones oldest first.
  const now = Date.now()
  const turns = found.map((entry) => {
    const ownTime = stored.get(entry.key)?.storedAt ?? Infinity
    // A time in the future comes from a clock that has been set back since.
    const isNewer = entry.storedAt > ownTime && entry.storedAt <= now
    return { entry, isNewer, order: isNewer ? entry.storedAt : -entry.storedAt }
  })
  mine.isTakingOver = true
  for (const { entry, isNewer } of turns.sort((one, other) => one.order - other.order)) {
    if (hasStopped(mine)) break
    items.tryOrReport(entry.name, () => {
      takeOne(mine, entry, isNewer, key === undefined)
    })
  }
  mine.isTakingOver = false
}

/** @param isUnasked Whether it is taken with all others, and not because the user has opened its key. */
function takeOne(
  mine: PageStorage,
  { name, key, change, storedAt }: Found,
  isNewer: boolean,
  isUnasked: boolean,
): void {
  const { saver, items, stored, namesInProgress, shouldRestore } = mine
  if (shouldRestore?.({ name: saver.name, change, storedAt }) === false) {
    items.remove(name)
    return
  }

  const before = unsavedOf(saver, key)
  const time = isNewer ? storedAt : (stored.get(key)?.storedAt ?? storedAt)
  const isUnattended = before === undefined ? isUnasked : stored.get(key)?.isUnattended
  namesInProgress.add(name)
  try {
    saver.restore(key, change, isNewer)
  } catch (error) {
    // Where it was a subscriber that threw, the store has the change all the same.
    if (unsavedOf(saver, key) === before) throw error
    mine.onError(error)
  } finally {
    namesInProgress.delete(name)
  }
  // The app stopped the watch during `restore`, and `release` has stored the change under this page's id.
  if (hasStopped(mine)) {
    items.remove(name)
    return
  }
  const names = [...(stored.get(key)?.names ?? []), name]
  stored.set(key, { unsaved: unsavedOf(saver, key), names, storedAt: time, isUnattended })
  write(mine, key)
}

export function hasStopped({ phase }: PageStorage): boolean {
  return phase === 'stopped' || phase === 'evicted'
}

function read({ saver, items, onError }: PageStorage, item: Item): Found[] {
  const { name, key = '' } = item
  const text = items.read(name)
  if (typeof text !== 'string') return []
  try {
    const entry = decode(saver, text)
    if (!entry) return []
    // A new release of the app may have given the saver another key.
    return [{ ...entry, ...item, key: covers(saver.key, key) ? key : saver.keyOf(entry.change) }]
  } catch (cause) {
    items.remove(name)
    const message = `The stored change "${name}" is damaged, and has been removed. ${String(cause)}`
    onError(Object.assign(new Error(message), { cause, text }))
    return []
  }
}
