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
import { createKeeper, settleFailures } from './keeper'
import {
  claim,
  giveUp,
  stopIfIdle,
  unclaim,
  watchOf,
  type PageWrites,
  type Watch,
} from './pageWrites'
import { clearOthers, lookAround, startWrites } from './takeOver'

type Watchable = WatchableWrite & { kind: WriteKind }

const byStorageKeyIn = /* @__PURE__ */ perStore(() => new Map<string, PageWrites>())

const nameOf = ({ kind }: Write): string => kind.definition.name

export function toWatchable(kind: WriteKind): Watchable {
  const { name, settings } = kind.definition
  return { name, kind, canBeStored: settings.policy !== 'takeLeading', watchAll }
}

function watchAll(writes: WatchableWrite[], given: WriteWatch): () => void {
  const { binding, storageKey } = given
  const watch: Watch = {
    ...given,
    kinds: new Map((writes as Watchable[]).map(({ name, kind }) => [name, kind])),
  }
  for (const [key, other] of byStorageKeyIn(binding)) if (key !== storageKey) evict(other, watch)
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
      relistOpen(mine)
    },
    onClear: (scope) => {
      // After its watch has stopped, a clear is a logout, and the writes wait for their user's return.
      giveUp(
        mine,
        [...mine.writes.keys()].filter(
          (write) => covers(scope, write.key) && !watchOf(mine, nameOf(write)),
        ),
      )
      if (mine.watches.length > 0) clearOthers(mine, scope)
    },
  })
  stopIfIdle(mine)
}

/** Ends another user's charge of the writes that `next` lists, and of all that no watch lists any more. */
function evict(other: PageWrites, next: Watch): void {
  for (const { kinds } of other.watches) for (const name of next.kinds.keys()) kinds.delete(name)
  setWatches(
    other,
    other.watches.filter(({ kinds }) => kinds.size > 0),
  )
  giveUp(
    other,
    [...other.writes.keys()].filter((write) => !watchOf(other, nameOf(write))),
  )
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
  if (change === 'closing') {
    mine.isClosed = mine.wasReleased = true
    mine.stopAsking?.()
    mine.stopAsking = undefined
    unclaim(mine)
  } else if (change === 'online') {
    relistOpen(mine)
    lookAround(mine)
    startWrites(mine)
  } else if (change === 'back') {
    mine.isClosed = false
    if (mine.writes.size > 0) claim(mine)
    lookAround(mine)
    // The page may have missed `online` while it was frozen.
    relistOpen(mine)
    settleFailures(mine)
  }
}

/** Has the slice say which writes wait for the connection. */
function relistOpen({ binding, writes, keeper }: PageWrites): void {
  const changed = [...writes.keys()].filter(
    (write) =>
      write.stage === 'open' && write.listed?.isDelayed !== keeper.waitsForConnection(write),
  )
  if (changed.length > 0) publish(binding, changed)
}
