// A page of a browser, with modules, events and timers of its own. Pages share a storage and locks.

import { buildSync } from 'esbuild'
import { fakeStorage, type fakeLocks } from '../features/autosave/browser'

type Load<Exports> = (...globals: unknown[]) => Exports

/** Makes the function that loads an app anew. `edit` can change its code, to show that a test notices. */
export function bundlePage<Exports>(
  entry: string,
  edit = (source: string) => source,
): Load<Exports> {
  const [{ text }] = buildSync({
    entryPoints: [entry],
    bundle: true,
    globalName: 'app',
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  }).outputFiles
  return new Function(
    'globalThis',
    'setTimeout',
    'setInterval',
    `${edit(text)}; return app`,
  ) as Load<Exports>
}

interface Shared {
  items: Map<string, string>
  locks: ReturnType<typeof fakeLocks> | undefined
}

export function createPage<Exports>(load: Load<Exports>, { items, locks }: Shared) {
  let state: 'running' | 'cached' | 'gone' = 'running'
  /** What has come due while it was cached. */
  const overdue: (() => void)[] = []
  const inPage = (task: () => void) => () => {
    if (state === 'running') task()
    else if (state === 'cached') overdue.push(task)
  }
  let onGone = () => {}
  const whenGone = new Promise<void>((resolve) => (onGone = resolve))
  const request = (name: string, options: object, use: (lock: unknown) => unknown) =>
    locks!.request(name, options, (lock: unknown) =>
      state === 'gone' ? undefined : Promise.race([use(lock), whenGone]),
    )

  const document = Object.assign(new EventTarget(), { visibilityState: 'visible' })
  const navigator = { locks: locks && { request }, onLine: true }
  const window = Object.assign(new EventTarget(), { document, navigator })
  const fire = (type: string, fields?: object) =>
    void window.dispatchEvent(Object.assign(new Event(type), fields))
  const setVisibility = (visibilityState: string) => {
    if (document.visibilityState === visibilityState) return
    Object.assign(document, { visibilityState }).dispatchEvent(new Event('visibilitychange'))
  }

  const storage = fakeStorage(items)
  const later = (task: () => void, ms: number) => setTimeout(inPage(task), ms)
  const page = {
    exports: load(window, later, (task: () => void, ms: number) => setInterval(inPage(task), ms)),
    later,
    storage,
    navigator,
    fire,
    setOnline(onLine: boolean) {
      navigator.onLine = onLine
      fire(onLine ? 'online' : 'offline')
    },
    /** Whether the browser would ask before it closes the page. */
    asks: () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true })),
    state: () => state,
    isVisible: () => state === 'running' && document.visibilityState === 'visible',
    hide: () => setVisibility('hidden'),
    show: () => setVisibility('visible'),
    focus: () => fire('focus'),
    reconnect: () => fire('online'),
    /** Into the back/forward cache. */
    leave() {
      fire('pagehide')
      page.hide()
      state = 'cached'
    },
    comeBack() {
      state = 'running'
      page.show()
      fire('pageshow', { persisted: true })
      for (const task of overdue.splice(0)) setTimeout(inPage(task))
    },
    close() {
      if (state === 'running') page.leave()
      page.crash()
    },
    crash() {
      state = 'gone'
      storage.items = new Map()
      onGone()
    },
  }
  return page
}
