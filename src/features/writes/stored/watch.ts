// Whose the stored writes are, as watches begin and stop and the page comes and goes.

import { nanoid } from '@reduxjs/toolkit'
import { covers } from '../../../base/keys'
import { safely } from '../../../base/report'
import { perStore } from '../../../core/middleware/binding'
import { takePart, type PageChange } from '../../../delivery/parts'
import type { WatchableWrite, WriteWatch } from '../../../delivery/watch/writeWatch'
import { retry } from '../controls'
import { chainOf } from '../dependants'
import { dropFailuresOnClear } from '../extension'
import { failedIn, publish } from '../publish'
import { writesIn } from '../storeWrites'
import type { Write, WriteKind } from '../write'
import { createKeeper } from './keeper'
import {
  claim,
  giveUp,
  stopIfIdle,
  unclaim,
  isWatched,
  itemOf,
  store,
  type PageWrites,
  type Watch,
} from './pageWrites'
import { relistAfterReset, relistDelayed } from './relist'
import { clearOthers, lookAround, startWrites } from './takeOver'
import { settleFailures } from './unloading'

type Watchable = WatchableWrite & { kind: WriteKind }

const byStorageKeyIn = /* @__PURE__ */ perStore(() => new Map<string, PageWrites>())

const nameOf = ({ kind }: Write): string => kind.definition.name

export function toWatchable(kind: WriteKind): Watchable {
  const { name, settings } = kind.definition
  return { name, kind, canBeStored: settings.policy !== 'takeLeading', watchAll }
}

function watchAll(writes: WatchableWrite[], given: WriteWatch): () => void {
  const { binding } = given
  const watch: Watch = {
    ...given,
    kinds: new Map((writes as Watchable[]).map(({ name, kind }) => [name, kind])),
  }
  if (!watch.storage) return () => undefined

  const mine = open(watch)
  setWatches(mine, [watch, ...mine.watches])
  dropFailuresOnClear(binding)
  mine.newWatch = { early: adopt(mine, watch).filter(({ job }) => job?.isStarted) }
  const expired = [...mine.unauthorized].filter((write) => watch.kinds.has(nameOf(write)))
  lookAround(mine)
  for (const write of expired) if (write.stage === 'failed') safely(watch, () => retry(write))

  return () => {
    setWatches(
      mine,
      mine.watches.filter((other) => other !== watch),
    )
  }
}

function open(watch: Watch): PageWrites {
  const { binding, storageKey, tools } = watch
  const fresh = { lastWatch: watch, items: tools.createItems(`${storageKey}:write:`, watch) }
  const known = byStorageKeyIn(binding).get(storageKey)
  if (known) return Object.assign(known, fresh)

  const mine = {
    ...fresh,
    binding,
    page: nanoid(),
    watches: [],
    writes: new Map(),
    unauthorized: new Set(),
    leftInMemory: [],
    cleared: new Set(),
    unremoved: new Set(),
  } as Omit<PageWrites, 'keeper'> as PageWrites
  mine.keeper = createKeeper(mine)
  byStorageKeyIn(binding).set(storageKey, mine)
  return mine
}

/** New writes are stored for as long as a watch lists them. The page keeps those that it has, also after that. */
function setWatches(mine: PageWrites, watches: Watch[]): void {
  const { binding, keeper } = mine
  const { keepers } = writesIn(binding)
  mine.watches = watches
  for (const [name, other] of keepers) if (other === keeper) keepers.delete(name)
  for (const { kinds } of watches) for (const name of kinds.keys()) keepers.set(name, keeper)

  mine.leave ??= takePart(binding, {
    isStorage: true,
    onPage: (change) => {
      onPage(mine, change)
    },
    onOffline: () => {
      relistDelayed(mine)
    },
    onClear: (scope) => {
      // After its watch has stopped, a clear is a logout, and the writes wait for their user's return.
      giveUp(
        mine,
        unwatched(mine).filter(({ key }) => covers(scope, key)),
      )
      // The clear deletes only the failures that it finds in the slice.
      relistAfterReset(mine)
      if (mine.watches.length > 0) clearOthers(mine, scope)
    },
    onWatch: (storageKey, names) => {
      if (storageKey !== mine.lastWatch.storageKey) evict(mine, names)
    },
  })
  stopIfIdle(mine)
}

function unwatched(mine: PageWrites): Write[] {
  return [...mine.writes.keys()].filter((write) => !isWatched(mine, write))
}

/**
 * Another user's watch begins. Gives up the writes of the names that it lists, and all that no watch lists
 * any more, which would otherwise go out as that user.
 */
function evict(mine: PageWrites, names: string[]): void {
  for (const { kinds } of mine.watches) for (const name of names) kinds.delete(name)
  setWatches(
    mine,
    mine.watches.filter(({ kinds }) => kinds.size > 0),
  )
  giveUp(mine, unwatched(mine))
}

/** Stores the writes that were dispatched while no watch listed them. */
function adopt(mine: PageWrites, { binding, kinds }: Watch): Write[] {
  const all = [
    ...writesIn(binding).open,
    ...failedIn(binding).flatMap((write) => [write, ...chainOf(write)]),
  ]
  const writes = [...new Set(all)].filter((write) => !write.keeper && kinds.has(nameOf(write)))
  for (const write of writes) {
    write.keeper = mine.keeper
    const attempts = write.stage === 'open' ? (write.job?.attempt?.number ?? 0) : 0
    mine.writes.set(write, { attempts, isUnderWay: !!write.isSending })
  }
  if (writes.length > 0) publish(binding, writes)
  return writes
}

function onPage(mine: PageWrites, change: PageChange): void {
  if (change === 'hidden') storeMissing(mine)
  else if (change === 'closing') {
    storeMissing(mine)
    mine.isClosed = mine.wasReleased = true
    mine.stopAsking?.()
    mine.stopAsking = undefined
    unclaim(mine)
  } else if (change === 'online') {
    relistDelayed(mine)
    lookAround(mine)
    startWrites(mine)
  } else {
    // The user is `back`.
    mine.isClosed = false
    if (mine.writes.size > 0) claim(mine)
    lookAround(mine)
    // The page may have missed `online` while it was frozen.
    relistDelayed(mine)
    settleFailures(mine)
  }
}

/** The app may have emptied the storage, or made room in it, and this page may get no later chance. */
function storeMissing(mine: PageWrites): void {
  for (const write of mine.writes.keys()) {
    if (isWatched(mine, write) && mine.items.read(itemOf(mine, write)) === null) store(mine, write)
  }
}
