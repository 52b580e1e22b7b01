// Pages that share a storage, locks and a server which knows idempotency keys.

import { join } from 'node:path'
import { bundlePage, createPage } from '../../../support/pages'
import { fakeLocks } from '../../autosave/browser'
import type { Name, Row, start } from './app'

export const LATENCY = 200

export type Browser = ReturnType<typeof createBrowser>
export type Page = ReturnType<Browser['open']>

export interface Arrival {
  name: Name
  row: Row
  idempotencyKey: string
  /** Whose session it came with. */
  user: string | undefined
  /** The page that sent it, and what it met. */
  page: object
  mood: string | number
}

export const bundleApp = (edit?: (source: string) => string) =>
  bundlePage<{ start: typeof start }>(join(__dirname, 'app.ts'), edit)
const usualApp = bundleApp()

export function createBrowser(hasLocks: boolean, app = usualApp) {
  const shared = { items: new Map<string, string>(), locks: hasLocks ? fakeLocks() : undefined }
  const errors: unknown[] = []
  const answers = new Map<string, Row>()
  const server = {
    /** `down` loses a request, `mute` its answer, and a number refuses it with that status. */
    mood: 'well' as 'well' | 'down' | 'mute' | number,
    rows: [] as Row[],
    /** Every request that a page has sent, and those that have taken effect. */
    sent: [] as Arrival[],
    applied: [] as Arrival[],
    texts: () => server.sent.map(({ row }) => row.text),
  }

  function apply(arrival: Arrival): Row {
    const row =
      arrival.name === 'add' ? { ...arrival.row, id: server.rows.length + 1 } : arrival.row
    server.rows = [...server.rows.filter(({ id }) => id !== row.id), row]
    server.applied.push(arrival)
    answers.set(arrival.idempotencyKey, row)
    return row
  }

  function open() {
    const { exports, later, storage, ...page } = createPage(app, shared)
    const cuts = new Set<() => void>()
    const started = exports.start({
      storage: storage as unknown as Storage,
      onError: (error) => errors.push(error),
      load: () => new Promise((resolve) => later(() => resolve(server.rows), LATENCY)),
      send: (name, row, idempotencyKey, user) => {
        const mood = page.navigator.onLine ? server.mood : 'down'
        const arrival = { name, row, idempotencyKey, user, page, mood }
        server.sent.push(arrival)
        const answer =
          mood === 'well' || mood === 'mute'
            ? (answers.get(idempotencyKey) ?? apply(arrival))
            : undefined
        return new Promise((resolve, reject) => {
          const cut = () => reject(new TypeError('Failed to fetch'))
          cuts.add(cut)
          later(() => {
            if (mood === 'well') resolve(answer)
            else if (typeof mood === 'number') reject({ status: mood, message: `HTTP ${mood}` })
            else cut()
          }, LATENCY)
        })
      },
    })
    /** Fails the requests that are under way, as a browser does when it unloads a page. */
    const cutRequests = () => cuts.forEach((cut) => cut())
    return { ...page, ...started, storage, cutRequests }
  }

  return { open, server, errors, items: shared.items }
}
