// The writes that one page has under one `storageKey`, and how their items follow them.

import { isPlainData } from '../../../base/equal'
import { joinKey } from '../../../base/keys'
import { onBeforeUnload } from '../../../base/page'
import type { Timer } from '../../../base/timer'
import type { Binding } from '../../../core/middleware/binding'
import { attachmentOf } from '../../../core/request/definition'
import type { Items } from '../../../delivery/storage/items'
import type { WriteWatch } from '../../../delivery/watch/writeWatch'
import { chainOf, drop } from '../dependants'
import type { Keeper, Write, WriteKind } from '../write'
import { encode, headOf, type Entry } from './format'

export interface Watch extends WriteWatch {
  /** By name, the writes that it lists. */
  kinds: Map<string, WriteKind>
}

/** What the page knows of a write that the write itself does not. */
export interface Kept {
  attempts: number
  isUnderWay: boolean
  /** It was under way when its last page went. Its next attempt fails for that, and sends nothing. */
  isInterrupted?: boolean
  /** What its item has, or `undefined` if it has none. */
  text?: string | undefined
  /** Its argument as last written, with the JSON. */
  written?: { arg: unknown; json: string | undefined }
}

/** A write that another page has, or that nobody has. */
export interface Found extends Entry {
  kind: WriteKind
  idempotencyKey: string
  /** What its item has. One that could not be stored has none. */
  text?: string
}

export interface PageWrites {
  readonly binding: Binding
  readonly page: string
  /** Those that have not stopped, the newest first. */
  watches: Watch[]
  /** The newest watch, even if it has stopped, and its storage. */
  lastWatch: Watch
  items: Items
  keeper: Keeper
  readonly writes: Map<Write, Kept>
  /** Those that have failed with a 401. */
  readonly unauthorized: Set<Write>
  /** Those that could not be stored when their user left. They wait here for that user's next watch. */
  leftInMemory: Found[]
  /** From `beforeunload` until the next attempt. */
  isLeaving?: boolean
  stopHearingUnload?: (() => void) | undefined
  /** From `pagehide` until the page returns. */
  isClosed?: boolean | undefined
  /** From `pagehide` until it has checked which writes are still its own. */
  wasReleased?: boolean
  /**
   * Set from the beginning of a watch until it has taken over, which sends again what has failed with a 401.
   * It has the writes that had started before it.
   */
  newWatch?: { early: Write[] } | undefined
  /** The items of other pages that a `clearRequests` is for. They go if those pages prove closed. */
  readonly cleared: Set<string>
  /** The idempotency keys of writes whose items the storage has refused to remove. */
  readonly unremoved: Set<string>
  /** Set while the page finds out who has crashed, and takes over. */
  stopAsking?: (() => void) | undefined
  /** Set from a failure without a status until it is sure that the page is not closing. */
  doubtTimer?: Timer
  unclaim?: (() => void) | undefined
  /** Stops listening to the page. */
  leave?: (() => void) | undefined
}

export function watchOf({ watches }: PageWrites, name: string): Watch | undefined {
  return watches.find(({ kinds }) => kinds.has(name))
}

export function isWatched(mine: PageWrites, { kind }: Write | Found): boolean {
  return !!watchOf(mine, kind.definition.name)
}

/** A write's name as it stands in that of its item. */
export function escapeName(name: string): string {
  return joinKey('', name).slice(1)
}

export function itemOf({ items }: PageWrites, { kind, idempotencyKey }: Write | Found): string {
  return items.nameOf(escapeName(kind.definition.name), idempotencyKey)
}

export function keptOf({ writes }: PageWrites, write: Write): Kept {
  const kept = writes.get(write) ?? { attempts: 0, isUnderWay: false }
  writes.set(write, kept)
  return kept
}

/**
 * Whether another page has taken a write. If its item is missing and `wasReleased` is set, another page
 * may have sent it, so it counts as taken. Otherwise the app has emptied the storage, and this page has
 * the only copy.
 */
export function isTaken(mine: PageWrites, write: Write): boolean {
  const { text } = mine.writes.get(write) ?? {}
  if (text === undefined) return false
  const present = mine.items.read(itemOf(mine, write))
  if (present === null) return !!mine.wasReleased
  return present !== text && (headOf(present).page ?? mine.page) !== mine.page
}

/** Brings a write's item up to date, unless another page has taken it. */
export function store(mine: PageWrites, write: Write, page = mine.page): void {
  if (isTaken(mine, write)) return
  const { items, lastWatch } = mine
  const kept = keptOf(mine, write)
  const name = itemOf(mine, write)
  const text = items.tryOrReport(name, () => {
    const { arg } = write
    if (!kept.written || kept.written.arg !== arg) {
      kept.written = { arg, json: lastWatch.tools.toJson(write.kind.definition, arg) }
    }
    const text = encode(toEntry(write, kept, page), kept.written.json)
    // The claim comes first, or another page could take the write in between.
    claim(mine)
    if (text !== items.read(name)) lastWatch.storage?.setItem(name, text)
    return text
  })

  // `text` is `undefined` if storing threw, as on a full storage. A `failed` write then keeps its old
  // item, which has `isUnderWay`, so the next page treats it as interrupted. Any other write's old item
  // is removed: it may lack `isUnderWay` or hold a local id, and the next page would send it again or
  // with that id.
  if (text !== undefined) kept.text = text
  else if (write.stage !== 'failed' && kept.text !== undefined) remove(mine, write)
}

export function remove(mine: PageWrites, write: Write): void {
  const kept = keptOf(mine, write)
  const name = itemOf(mine, write)
  // Also if it has no item, so that `items` forgets that storing it has failed.
  mine.items.remove(name)
  // An item that stays would pass for a closed page's, and this page would send it again and again.
  if (kept.text !== undefined && mine.items.read(name) !== null)
    mine.unremoved.add(write.idempotencyKey)
  kept.text = undefined
}

function toEntry(write: Write, { attempts, isUnderWay }: Kept, page: string): Entry {
  const { action, failure } = write
  const { overrides } = action.meta
  // JSON cannot carry a `when`, and without it the next page could repeat what the app has not allowed.
  const hasWhen = overrides?.retry && attachmentOf(action).amend
  return {
    page,
    storedAt: write.dispatchedAt,
    order: write.order,
    attempts,
    isUnderWay,
    needs: [...write.creators].map(({ idempotencyKey }) => idempotencyKey),
    overrides: hasWhen ? { ...overrides, retry: { limit: 0 } } : overrides,
    failure:
      failure && !isUnderWay
        ? {
            ...failure,
            rejectValue: isPlainData(failure.rejectValue) ? failure.rejectValue : undefined,
          }
        : undefined,
    change: write.arg,
  }
}

/** A lock that is granted would evict a page from the back/forward cache, so a closed page makes no claim. */
export function claim(mine: PageWrites): void {
  const { items, page, isClosed, lastWatch } = mine
  if (isClosed) return
  mine.unclaim ??= lastWatch.tools.claim(items, page)
  mine.stopHearingUnload ??= onBeforeUnload(() => (mine.isLeaving = true))
  // Storage may have been full at the time of the claim, or been emptied since.
  if (items.read(items.prefix + page) === null) items.touch(items.prefix + page)
}

export function unclaim(mine: PageWrites): void {
  mine.unclaim?.()
  mine.stopHearingUnload?.()
  mine.unclaim = mine.stopHearingUnload = undefined
}

/** Ends the page's charge of a write, and leaves its item as it is. */
export function forget(mine: PageWrites, write: Write): void {
  mine.writes.delete(write)
  mine.unauthorized.delete(write)
  if (mine.writes.size === 0) unclaim(mine)
  stopIfIdle(mine)
}

export function stopIfIdle(mine: PageWrites): void {
  if (mine.writes.size + mine.watches.length > 0) return
  mine.leave?.()
  // The page would not hear of its return, and a later watch would send nothing.
  mine.leave = mine.isClosed = undefined
}

/** Takes writes out of the store, with their dependants, and leaves them stored for whichever page takes them. */
export function giveUp(mine: PageWrites, given: Write[]): void {
  const writes = new Set(given.flatMap((write) => [write, ...chainOf(write)]))
  for (const write of writes) {
    const kept = mine.writes.get(write)
    if (!kept) continue
    store(mine, write, '')
    const { kind, idempotencyKey } = write
    if (kept.text === undefined)
      mine.leftInMemory.push({ ...toEntry(write, kept, ''), kind, idempotencyKey })
    write.keeper = undefined
    forget(mine, write)
  }
  drop([...writes])
}
