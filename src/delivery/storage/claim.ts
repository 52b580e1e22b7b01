// How a page shows that it is alive, and its items are not for others to send.
//
// A page with items puts a claim beside them, and removes it when it releases them. A crash leaves the
// claim behind, so it counts only with a sign of life: a Web Lock, which the browser releases, or
// where there are none, a claim that keeps changing. No clock is read.

import { after, keepAlive, type Timer } from '../../base/timer'
import type { Items } from './items'

/** A lock can pass to another page sooner than the writes that were made under it reach that page. */
const SPREAD_TIME = 250
const RENEW_INTERVAL = 1000
const LISTEN_INTERVAL = 250
/** For how many of those intervals a claim must stay the same for its page to count as gone. */
const SILENT_INTERVALS = 10

type Stop = () => void

const platform = globalThis as Partial<Pick<Window, keyof EventTarget>> & {
  navigator?: { locks?: LockManager }
}

/** Whether pages can take turns to restore. Insecure origins and React Native have no locks. */
export function hasLocks(): boolean {
  return platform.navigator?.locks !== undefined
}

/** Claims a page's items until the returned function is called. */
export function claim(items: Items, page: string): Stop {
  const name = items.prefix + page
  const stop = withLocks(
    (locks, signal) => locks.request(name, { signal }, () => untilAborted(signal)),
    () => keepRenewing(items, name),
  )
  items.touch(name)
  return () => {
    items.remove(name)
    stop()
  }
}

/**
 * Finds out which of these pages have died, and calls `onKnown`, never at once. Where there are
 * locks, no other page is inside its own `onKnown` meanwhile. That returns `false` if it has written
 * nothing, which spares the next page the wait for `SPREAD_TIME`.
 */
export function findDead(
  items: Items,
  pages: string[],
  onKnown: (dead: string[]) => unknown,
): Stop {
  return withLocks(
    (locks, signal) =>
      locks.request(items.prefix, { signal }, async () => {
        const asked = pages.map((page) =>
          locks.request(items.prefix + page, { ifAvailable: true }, (lock) => (lock ? [page] : [])),
        )
        const dead = (await Promise.all(asked)).flat()
        if (signal.aborted || onKnown(dead) === false) return
        await new Promise((resolve) => setTimeout(resolve, SPREAD_TIME))
      }),
    () => listen(items, pages, onKnown),
  )
}

/** Falls back on `without` where locks are missing, or are refused, as in a sandboxed frame. */
function withLocks(
  ask: (locks: LockManager, signal: AbortSignal) => Promise<unknown>,
  without: () => Stop,
): Stop {
  const locks = platform.navigator?.locks
  if (!locks) return without()

  const controller = new AbortController()
  ask(locks, controller.signal).catch(() => {
    if (!controller.signal.aborted) controller.signal.addEventListener('abort', without())
  })
  return () => {
    controller.abort()
  }
}

function untilAborted(signal: AbortSignal): Promise<unknown> | undefined {
  if (signal.aborted) return undefined
  return new Promise((resolve) => {
    signal.addEventListener('abort', resolve)
  })
}

/** Rewrites a claim every second, and when asked: a hidden page's timers may take a minute. */
function keepRenewing(items: Items, name: string): Stop {
  const renew = (): void => {
    items.touch(name)
  }
  const answer = (event: Event): void => {
    if ((event as StorageEvent).key === items.prefix) renew()
  }
  const timer = setInterval(renew, RENEW_INTERVAL)
  keepAlive(timer, false)
  platform.addEventListener?.('storage', answer)
  return () => {
    clearInterval(timer)
    platform.removeEventListener?.('storage', answer)
  }
}

function listen(items: Items, pages: string[], onKnown: (dead: string[]) => void): Stop {
  const claimOf = (page: string): unknown => items.read(items.prefix + page)
  const before = new Map(pages.map((page) => [page, claimOf(page)]))
  // The other pages hear of this as a `storage` event.
  items.touch(items.prefix)
  items.remove(items.prefix)

  let timer: Timer
  const wait = (intervals: number): void => {
    timer = after(LISTEN_INTERVAL, () => {
      const silent = pages.filter((page) => claimOf(page) === before.get(page))
      if (silent.length > 0 && intervals > 1) wait(intervals - 1)
      else onKnown(silent)
    })
  }
  wait(SILENT_INTERVALS)
  return () => {
    clearTimeout(timer)
  }
}
