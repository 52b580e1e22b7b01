// How a page finds the writes of closed and crashed pages, and decides which of them to restore.

import { covers, type Scope } from '../../../base/keys'
import type { Item } from '../../../delivery/storage/items'
import { unblockWrites } from '../creators'
import { hasNewerWrite } from '../ending'
import { goBehind } from '../storeWrites'
import { byOrder } from '../overlay'
import { decode, headOf } from './format'
import {
  escapeName,
  giveUp,
  isTaken,
  isWatched,
  itemOf,
  watchOf,
  type Found,
  type PageWrites,
} from './pageWrites'
import { relistAfterReset } from './relist'
import { restore } from './restore'
import type { WriteKind } from '../write'

interface Survey {
  /** The other pages that have a claim. */
  claimants: string[]
  /**
   * The items of writes that this page does not have. They are named `<name>:<idempotencyKey>`, so here
   * `Item.page` is the write's escaped name and `Item.key` its idempotency key. `headOf` gives the
   * owning page.
   */
  others: Item[]
}

function survey(mine: PageWrites): Survey {
  const own = new Set(mine.unremoved)
  for (const { idempotencyKey } of mine.writes.keys()) own.add(idempotencyKey)
  const items = mine.items.listOthers(mine.page)
  return {
    claimants: items.filter(({ key }) => key === undefined).map(({ page }) => page),
    others: items.filter(({ key }) => key !== undefined && !own.has(key)),
  }
}

/** The kinds that are watched, by their names as those stand in an item's. */
function watchedKinds({ watches }: PageWrites): Map<string, WriteKind> {
  const rows = [...watches].reverse().flatMap(({ kinds }) => [...kinds])
  return new Map(rows.map(([name, kind]) => [escapeName(name), kind]))
}

/**
 * Takes over what other pages have left. Two pages could take the same writes, so that happens under a lock
 * if there are any. Until then this page's own writes wait, because those that it takes may be older.
 */
export function lookAround(mine: PageWrites): void {
  relistAfterReset(mine)
  if (mine.isClosed || mine.stopAsking) return
  const {
    items,
    cleared,
    lastWatch: { tools },
  } = mine
  const { claimants, others } = survey(mine)
  const kinds = watchedKinds(mine)
  const hasWork = others.some(({ name, page }) => kinds.has(page) || cleared.has(name))
  // With locks, a page that has returned waits for one too: another page may be taking its writes just now.
  const mustAsk = tools.hasLocks()
    ? hasWork || (!!mine.wasReleased && mine.writes.size > 0)
    : hasWork && claimants.length > 0

  // A write that is dispatched while the page asks must come after those that it then takes.
  for (const { name } of mustAsk ? others : [])
    goBehind(mine.binding, headOf(items.read(name)).order ?? 0)

  // Claimed items count only for a new watch. An open tab's would make this one say `saving` at each focus.
  const expected = !mustAsk ? [] : mine.newWatch ? others : releasedIn(mine, { claimants, others })
  const owners = new Set(expected.flatMap(({ page }) => kinds.get(page)?.definition ?? []))
  const restoring = tools.toRestoring(mine.binding, [...owners])

  const finish = (dead: string[]): boolean => {
    for (const page of dead) items.remove(items.prefix + page)
    const { wasReleased } = mine
    // Before `takeOver`: the page that took a write may have closed since. The write is then restored from
    // its item, which is newer than what this page knows, and with the dependants that it got there.
    if (wasReleased)
      giveUp(
        mine,
        [...mine.writes.keys()].filter((write) => isTaken(mine, write)),
      )
    mine.wasReleased = false
    const isFound = takeOver(mine, mustAsk || wasReleased ? survey(mine) : { claimants, others })
    mine.stopAsking = undefined
    restoring.end()
    if (mustAsk || isFound) startWrites(mine)
    return isFound
  }
  // `stopAsking` is set even when there is nobody to ask. Until `finish` clears it, the keeper's
  // `blockedBy` holds all writes, so none starts before an older one is restored, and `lookAround`
  // returns at once.
  const stop = mustAsk ? tools.findDead(items, claimants, finish) : undefined
  mine.stopAsking = () => {
    stop?.()
    restoring.end()
  }
  if (mustAsk) restoring.begin()
  else finish([])
}

/** The items of pages that have no claim. */
function releasedIn({ items }: PageWrites, { claimants, others }: Survey): Item[] {
  return others.filter(({ name }) => !claimants.includes(headOf(items.read(name)).page ?? ''))
}

export function startWrites({ binding, writes }: PageWrites): void {
  unblockWrites(binding, writes.keys())
}

/** Has what closed pages have left in a scope deleted, as `clearRequests` does to this page's own writes. */
export function clearOthers(mine: PageWrites, scope: Scope): void {
  for (const found of readAll(mine, survey(mine).others)) {
    const name = itemOf(mine, found)
    mine.items.tryOrReport(name, () => {
      if (scope === undefined || covers(scope, found.kind.keyOf(found.change)))
        mine.cleared.add(name)
    })
  }
  if (mine.cleared.size > 0) lookAround(mine)
}

/** Returns whether it has found anything to take. */
function takeOver(mine: PageWrites, { claimants, others }: Survey): boolean {
  const { items, cleared } = mine
  const released = releasedIn(mine, { claimants, others })
  for (const { name } of released) if (cleared.has(name)) items.remove(name)
  cleared.clear()

  const found = readAll(mine, released).concat(
    mine.leftInMemory.filter((it) => isWatched(mine, it)),
  )
  mine.leftInMemory = mine.leftInMemory.filter((it) => !isWatched(mine, it))
  const isElsewhere = (id: string): boolean =>
    others.some(({ key, name }) => key === id && items.read(name) !== null)
  restoreAll(mine, found, isElsewhere)
  mine.newWatch = undefined
  return found.length > 0
}

type Fate = 'restored' | 'deleted' | 'left'

/**
 * Restores in the order of dispatch, but each creator before its dependants. They share its fate: if the
 * creator stays in storage, as one of a name that is not watched does, they would go out with its local id.
 */
function restoreAll(mine: PageWrites, found: Found[], isElsewhere: (id: string) => boolean): void {
  const byId = new Map(found.map((each) => [each.idempotencyKey, each]))
  const fates = new Map<Found, Fate>()

  const fateOfCreator = (id: string, dependant: Found): Fate => {
    const creator = byId.get(id)
    if (!creator) return isElsewhere(id) ? 'left' : 'restored'
    const fate = fateOf(creator)
    // The user's `retry()` may have given the creator a later `order` than its dependant. In one line,
    // the dependant would then stand first and wait for ever for the creator behind it.
    dependant.order = Math.max(dependant.order, creator.order)
    return fate
  }

  const fateOf = (each: Found): Fate => {
    if (fates.has(each)) return fates.get(each) as Fate
    // Only damaged entries can need each other in a circle.
    fates.set(each, 'restored')
    const name = itemOf(mine, each)
    const fate =
      mine.items.tryOrReport(name, () =>
        decide(
          mine,
          each,
          each.needs.map((id) => fateOfCreator(id, each)),
        ),
      ) ?? 'left'
    if (fate === 'deleted') mine.items.remove(name)
    fates.set(each, fate)
    return fate
  }
  found.sort(byOrder).forEach(fateOf)
}

function decide(mine: PageWrites, found: Found, fatesOfCreators: Fate[]): Fate {
  const { kind, change, storedAt } = found
  const { name } = kind.definition
  // A listener of an earlier write's actions may have stopped the watch.
  const watch = watchOf(mine, name)
  if (!watch || fatesOfCreators.includes('left')) return 'left'
  if (
    fatesOfCreators.includes('deleted') ||
    isReplacedFailure(mine, found) ||
    watch.shouldRestore?.({ name, change, storedAt }) === false
  )
    return 'deleted'
  restore(mine, found)
  return 'restored'
}

/** A newer write of this page would have replaced the failure, had that been listed. Its retry would undo that write. */
function isReplacedFailure({ binding }: PageWrites, found: Found): boolean {
  const { kind, change, order, failure } = found
  return !!failure && kind.isReplaceable && hasNewerWrite(binding, kind.keyOf(change), order)
}

/** Leaves out the entries of unknown names and later versions, and removes those that are damaged. */
function readAll(mine: PageWrites, given: Item[]): Found[] {
  const { items, lastWatch } = mine
  const kinds = watchedKinds(mine)
  return given.flatMap(({ name, page, key: idempotencyKey }) => {
    const kind = kinds.get(page)
    const text = kind && items.read(name)
    if (!kind || typeof text !== 'string') return []
    try {
      const entry = decode(text)
      if (!entry) return []
      if (!idempotencyKey) throw new TypeError('Its name lacks an idempotency key')
      // What nests too deep to be written again must not be taken.
      for (const part of [entry.change, entry.failure])
        lastWatch.tools.toJson(kind.definition, part)
      return { ...entry, kind, idempotencyKey, text }
    } catch (cause) {
      items.remove(name)
      const message = `The stored write "${name}" is damaged, and has been removed. ${String(cause)}`
      lastWatch.onError(Object.assign(new Error(message), { cause, text }))
      return []
    }
  })
}
