// The one place that listens to the browser. Where there is none, nothing is ever heard.

/**
 * - `shown`, `hidden`: the tab's visibility changed.
 * - `focused`: its window got the focus.
 * - `closing`: it is being closed, left, or put into the back/forward cache.
 * - `returned`: it is back from that cache.
 * - `online`, `offline`: the connection came or went.
 */
export type PageEvent =
  'shown' | 'hidden' | 'focused' | 'closing' | 'returned' | 'online' | 'offline'

// React Native has a `navigator`, but neither a `document` nor events on its global object.
const platform = globalThis as Partial<Pick<Window, 'document' | 'navigator' | keyof EventTarget>>

const watchers = /* @__PURE__ */ new Set<(event: PageEvent) => void>()

export function isHidden(): boolean {
  return platform.document?.visibilityState === 'hidden'
}

export function isOffline(): boolean {
  return platform.navigator?.onLine === false
}

/**
 * Tells `watcher` what happens to the page, and returns the function that stops it. All watchers
 * share one set of listeners, which goes with the last of them.
 */
export function watchPage(watcher: (event: PageEvent) => void): () => void {
  // On a server, a watcher would hear nothing and keep its store alive. A worker hears the connection.
  if (!platform.document && platform.navigator?.onLine === undefined) return () => undefined
  if (watchers.size === 0) setListeners('addEventListener')
  watchers.add(watcher)
  return () => {
    if (watchers.delete(watcher) && watchers.size === 0) setListeners('removeEventListener')
  }
}

/**
 * Has the browser ask before it closes the page, if `shouldAsk` says so then. Returns the function
 * that stops it. The listener keeps a page out of some back/forward caches, so keep it no longer than needed.
 */
export function askBeforeLeaving(shouldAsk: () => boolean): () => void {
  return onBeforeUnload((event) => {
    if (shouldAsk()) event.preventDefault()
  })
}

/** Calls `listener` when the page is about to be left, which may yet be called off. Returns the function that stops it. */
export function onBeforeUnload(listener: (event: Event) => void): () => void {
  platform.addEventListener?.('beforeunload', listener)
  return () => platform.removeEventListener?.('beforeunload', listener)
}

function setListeners(method: 'addEventListener' | 'removeEventListener'): void {
  platform.document?.[method]('visibilitychange', onEvent)
  for (const type of ['focus', 'pagehide', 'pageshow', 'online', 'offline']) {
    platform[method]?.(type, onEvent)
  }
}

function onEvent(event: Event): void {
  const meaning = meaningOf(event)
  if (!meaning) return
  for (const watcher of [...watchers]) {
    try {
      if (watchers.has(watcher)) watcher(meaning)
    } catch (error) {
      // The others must still hear: one of them may have edits to store.
      console.error(error)
    }
  }
}

function meaningOf(event: Event): PageEvent | undefined {
  switch (event.type) {
    case 'visibilitychange':
      return isHidden() ? 'hidden' : 'shown'
    case 'focus':
      return 'focused'
    case 'pagehide':
      return 'closing'
    case 'pageshow':
      return (event as PageTransitionEvent).persisted ? 'returned' : undefined
    default:
      return event.type as 'online' | 'offline'
  }
}
