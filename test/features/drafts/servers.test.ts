// Servers that normalise values, answer with receipts, lag behind, or have no version check.

import { readFileSync } from 'node:fs'
import { describe, expect, jest, test } from '@jest/globals'
import { pauseRequests, refetchRequests, resumeRequests } from 'redux-keep-latest'
import { createDraft, watchAutosaves } from 'redux-keep-latest/autosave'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { fakeStorage, withPage } from '../autosave/browser'
import { createApp, createServer, httpError, offline, openApp } from './app'
import type { AppOptions, Note, Server } from './app'

withFakeClock()
const page = withPage()

type App = ReturnType<typeof createApp>

/** Returns the function that closes the tab. */
function watch({ store, note }: App, items: Map<string, string>) {
  const storage = fakeStorage(items)
  const stop = watchAutosaves(store, { saves: [note], storage, storageKey: 'ada' })
  page.cleanUps.push(stop)
  return () => {
    stop()
    storage.items = new Map()
    store.dispatch({ type: 'reset' })
  }
}

/** Has each save leave the server's record as `normalise` makes it. */
function normalising(server: Server, normalise: (note: Note) => object): Server {
  const { change } = server
  server.change = (changes, id = 1) => {
    change(changes, id)
    server.notes[id] = normalise(server.notes[id]!) as Note
  }
  return server
}

describe('an edit whose answer was lost', () => {
  test.each([undefined, 1])(
    'does not undo a correction that was made while the app was closed (version %p)',
    async (version) => {
      const items = new Map<string, string>()
      const first = await openApp({ server: createServer({ title: 'a', body: 'b', version }) })
      const { server } = first
      const close = watch(first, items)
      first.edit({ title: 'mr smith' })
      page.hide()
      close()
      await tick(60_000)
      server.change({ title: 'Mr Smith' })

      const next = createApp({ server })
      watch(next, items)
      await tick(5000)
      expect([next.status(), server.notes[1]!.title]).toEqual(['saved', 'Mr Smith'])
      expect([server.saves.length, items.size]).toEqual([1, 0])
    },
  )

  test.each([
    ['its own correction has not gone out', 0],
    ['that has gone out too, and not arrived', 3000],
  ])('is sent again if %s', async (_, ms) => {
    const { server, edit, status } = await openApp()
    server.losesAnswers = true
    edit({ title: 'mr smith' })
    await tick(1100)
    Object.assign(server, { losesAnswers: false, failSave: offline })
    edit({ title: 'Mr Smith' })
    await tick(ms)
    server.failAll()
    await tick(30_000)
    expect([status(), server.notes[1]!.title]).toEqual(['saved', 'Mr Smith'])
  })

  test('is sent again if it is alike to the old value, which the server still has', async () => {
    const { server, edit } = await openApp()
    server.failSave = () => (server.saves.length === 1 ? offline() : undefined)
    edit({ title: 'A' })
    await tick(5000)
    expect(server.notes[1]!.title).toBe('A')
  })
})

describe.each<[string, unknown, unknown, (value: never) => unknown]>([
  ['a number as text', 1.5, 2.5, (value: number) => value.toFixed(2)],
  ['text as a number', '12', '123', Number],
  ['a date', '2026-03-01T12:00+01:00', '2026-03-02', (text: string) => new Date(text).toJSON()],
  ['NFC', 'cafe\u0301', 'cafe\u0301s', (text: string) => text.normalize()],
  [
    'a nested trim',
    [{ a: 'x ' }],
    [{ a: 'x y ' }],
    ([{ a }]: [{ a: string }]) => [{ a: a.trim() }],
  ],
  ['null left out', null, 'x', (value) => value ?? undefined],
  ["'' left out", '', 'x', (value) => value || undefined],
])('a server that normalises %s', (_, first, second, normalise) => {
  async function open() {
    const server = normalising(createServer(), (note) => ({
      ...note,
      title: normalise(note.title as never),
    }))
    const app = await openApp({ server })
    return { ...app, type: (title: unknown) => app.edit({ title } as Note) }
  }

  test('has saved an edit whose answer was lost, which goes on showing as typed', async () => {
    const { server, type, view } = await open()
    server.losesAnswers = true
    type(first)
    await tick(60_000)
    expect(view()).toMatchObject({ status: 'saved', value: { title: first } })
    expect(server.saves).toHaveLength(1)
  })

  test.each([
    ['the record', { answer: (note: Note) => note }],
    ['a 204', { answer: () => undefined }],
    ['no answer', { losesAnswers: true }],
  ])('has no conflict with typing during a save that gets %s', async (_, manners) => {
    const { server, type, view } = await open()
    Object.assign(server, manners)
    type(first)
    await tick(1050)
    type(second)
    await tick(50)
    server.losesAnswers = false
    await tick(60_000)
    expect(view()).toMatchObject({ status: 'saved', value: { title: second } })
    expect(server.notes[1]!.title).toEqual(normalise(second as never))
  })
})

test('a server that echoes a save, and later loads it in another spelling, causes no conflict', async () => {
  const server = normalising(createServer(), (note) => ({ ...note, title: Number(note.title) }))
  server.answer = (note) => ({ ...note, ...server.saves.at(-1)!.changes })
  const { edit, status } = await openApp({ server })
  for (const title of ['1', '12']) {
    edit({ title })
    await tick(20_000)
  }
  expect([status(), server.notes[1]!.title]).toEqual(['saved', 12])
})

describe("a save's answer", () => {
  test('that lacks the ETag still tells how the server has reworded the text', async () => {
    const server = createServer()
    server.alter = (text) => text.replace(/'/g, '’')
    const { edit, view } = await openApp({
      server,
      load: async (id, api) => ({ ...(await server.load(id, api)), etag: '"1"' }),
    })
    edit({ title: "it'" })
    await tick(1050)
    edit({ title: "it's" })
    await tick(5000)
    expect(view()).toMatchObject({ status: 'saved', value: { title: 'it’s' } })
  })

  test.each([{ success: true, message: 'Updated' }, { message: 'Updated' }])(
    '%j is no record, though it has every field',
    async (receipt) => {
      const server = createServer({ message: 'Hello' } as never)
      server.answer = () => receipt
      const { store, edit, view } = await openApp({ server })
      edit({ message: 'Bye' } as never)
      const shown = new Set<string>()
      store.subscribe(() => shown.add(JSON.stringify(view().value)))
      await tick(5000)
      expect([...shown, view().status]).toEqual(['{"message":"Bye"}', 'saved'])
    },
  )
})

describe('a replica that lags', () => {
  /** Until `ms` after the first save, loads give the record as it was before. */
  async function lagging(ms: number, first?: Note, options?: AppOptions) {
    const server = createServer(first)
    const old = server.notes[1]!
    server.answer = () => undefined
    const load: Server['load'] = async (id, api) => {
      const record = await server.load(id, api)
      return Date.now() < (server.saves[0]?.at ?? Infinity) + ms ? old : record
    }
    return { ...(await openApp({ server, load, ...options })), loadWithLag: load }
  }

  test('takes no saved text off the screen, and is asked every second or two', async () => {
    const { server, store, edit, view } = await lagging(5000)
    edit({ title: 'x' })
    await tick(1100)
    const shown = new Set<string>()
    store.subscribe(() => shown.add(`${view().value?.title} ${view().status}`))
    await tick(60_000)
    expect([...shown]).toEqual(['x saved'])
    const waits = server.loadTimes.slice(1).map((at, index) => at - server.loadTimes[index]! - 100)
    expect(waits.length).toBeGreaterThan(1)
    expect(waits.filter((ms) => ms < 1000 || ms > 2000)).toEqual([])
    expect(jest.getTimerCount()).toBe(0)
  })

  test('has saves and saveNow wait', async () => {
    const app = await lagging(5000, { title: 'a', body: 'b', version: 1 })
    const { server, edit, dispatch, note, status } = app
    edit({ title: 'x' })
    await tick(1500)
    edit({ title: 'xy' })
    const saved = dispatch(note.saveNow(1))
    await tick(4000)
    expect([status(), server.saves.length]).toEqual(['saving', 1])
    await tick(4000)
    expect([await saved, server.notes[1]!.title, server.saves.length]).toEqual([true, 'xy', 2])
  })

  test('is believed after ten seconds, since someone may have put the old value back', async () => {
    const { edit, view } = await lagging(Infinity)
    edit({ title: 'x' })
    await tick(11_000)
    expect(view().value!.title).toBe('x')
    await tick(2300)
    expect(view()).toMatchObject({ status: 'saved', value: { title: 'a' } })
  })

  test('causes no conflict where the old value is alike to the saved one', async () => {
    const { server, edit, view } = await lagging(3000, { title: 'red', body: 'b' })
    edit({ title: 'red ' })
    await tick(20_000)
    expect([view().value!.title, server.loadTimes.length]).toEqual(['red ', 1])
    edit({ title: 'red fox' })
    await tick(5000)
    expect([view().status, server.notes[1]!.title]).toEqual(['saved', 'red fox'])
  })

  test('nor where it catches up between an edit and its save', async () => {
    const { server, edit, load, status } = await lagging(3000, { title: 'red', body: 'b' })
    edit({ title: 'red ' })
    await tick(5000)
    edit({ title: 'red fox' })
    await load()
    await load()
    await tick(5000)
    expect([status(), server.notes[1]!.title]).toEqual(['saved', 'red fox'])
  })

  test('nor has a PUT of another field put that old value back', async () => {
    const { server, edit } = await lagging(3000, { title: 'smith', body: 'b' })
    edit({ title: 'Smith' })
    await tick(1300)
    edit({ body: 'x' })
    await tick(1100)
    expect(server.saves[1]!.value).toEqual({ title: 'Smith', body: 'x' })
  })

  test('causes no refusal where it hides a save whose answer was lost', async () => {
    const { server, edit, status } = await lagging(5000, { title: 'a', body: 'b', version: 1 })
    server.losesAnswers = true
    edit({ title: 'x' })
    await tick(60_000)
    expect([status(), server.notes[1]]).toEqual(['saved', { title: 'x', body: 'b', version: 2 }])
  })

  test('causes no conflict for the edits that a reload of the page has stored', async () => {
    const items = new Map<string, string>()
    const first = await lagging(5000)
    const close = watch(first, items)
    first.edit({ title: 'x' })
    await tick(1500)
    first.edit({ title: 'xy' })
    close()
    const next = createApp({ server: first.server, load: first.loadWithLag })
    watch(next, items)
    await tick(2000)
    expect(next.status()).toBe('loading')
    await tick(10_000)
    expect([next.status(), first.server.notes[1]!.title]).toEqual(['saved', 'xy'])
  })

  test('refreshes no list with a load that it doubts', async () => {
    const { edit, actions } = await lagging(5000, undefined, { refreshes: ['list'] })
    edit({ title: 'x' })
    await tick(60_000)
    expect(actions.filter(refetchRequests.match)).toHaveLength(1)
  })
})

describe('trustFor', () => {
  test.each([
    [60_000, [{ title: 'x' }]],
    [5000, ['load', { title: 'x' }]],
  ])('with %i, an edit after 20 s brings %j', async (trustFor, log) => {
    const { server, edit } = await openApp({ trustFor })
    await tick(20_000)
    edit({ title: 'x' })
    await tick(2000)
    expect(server.log).toEqual(log)
  })

  test('with 0, each save has one load, which follows the debounce', async () => {
    const { server, edit } = await openApp({ trustFor: 0 })
    for (const title of ['x', 'xy', 'xyz']) {
      edit({ title })
      await tick(title === 'x' ? 500 : 1500)
    }
    expect(server.log).toEqual(['load', { title: 'xy' }, 'load', { title: 'xyz' }])
    expect(server.loadTimes).toEqual([1600, 3100])
  })

  test('with 0, a change during the debounce is a conflict', async () => {
    const { server, edit, status } = await openApp({ trustFor: 0, debounce: 200 })
    edit({ title: 'x' })
    await tick(199)
    server.change({ title: 'theirs' })
    await tick(5000)
    expect([status(), ...server.log]).toEqual(['conflict', 'load'])
  })

  test('with 0, unbroken typing is saved, and always straight after a load', async () => {
    const { server, edit } = await openApp({ trustFor: 0 })
    for (let count = 0; count < 400; count++) {
      edit({ title: `x${count}` })
      await tick(30)
    }
    expect(server.saves).toHaveLength(2)
    expect(server.saves.map(({ at }) => at - 100)).toEqual(server.loadTimes)
  })

  test('with 0, the load counts however the clock moves on before the save', async () => {
    const { server, store, edit, status } = await openApp({ trustFor: 0 })
    store.subscribe(() => jest.setSystemTime(Date.now() + 5))
    edit({ title: 'x' })
    await tick(5000)
    expect([status(), ...server.log]).toEqual(['saved', 'load', { title: 'x' }])
  })

  test('with 0, it does not count after a long pause', async () => {
    const { server, edit, dispatch, status } = await openApp({ trustFor: 0 })
    edit({ title: 'x' })
    await tick(1060)
    dispatch(pauseRequests())
    server.change({ title: 'theirs' })
    await tick(60_000)
    dispatch(resumeRequests())
    await tick(1000)
    expect(status()).toBe('conflict')
  })

  test('with 0, nothing is sent on closing, and saveNow loads first', async () => {
    const { server, edit, dispatch, note } = await openApp({ trustFor: 0 })
    edit({ title: 'x' })
    page.close()
    expect(server.log).toEqual([])
    const saved = dispatch(note.saveNow(1))
    await tick(200)
    expect([await saved, ...server.log]).toEqual([true, 'load', { title: 'x' }])
  })

  test('must be a duration', () => {
    const { load, save } = createServer()
    expect(() => createDraft('note', { load, save, trustFor: -1 })).toThrow('note.trustFor must be')
  })
})

describe('dropping an edit uncovers a value that may be old', () => {
  test.each([
    ['keepTheirs', ({ note }: App) => note.keepTheirs(1)],
    ['discard', ({ note }: App) => note.discard(1)],
    ['typing their value', ({ note }: App) => note.edit(1, { title: 'theirs' })],
  ])('after %s in a conflict, loads are tried until one succeeds', async (_, drop) => {
    const app = await openApp()
    const { server, view } = app
    app.edit({ title: 'mine' })
    server.change({ title: 'theirs' })
    await app.load()
    server.change({ title: 'newer' })
    server.failAll(offline)
    app.dispatch(drop(app))
    await tick(60_000)
    server.failAll()
    await tick(31_000)
    expect(view()).toMatchObject({ status: 'saved', value: { title: 'newer' } })
    expect(jest.getTimerCount()).toBe(0)
  })

  test.each([
    ['during the save', 1020],
    ['after its answer was lost', 1100],
  ])('so they are after a discard %s', async (_, ms) => {
    const { server, edit, dispatch, note, view } = await openApp()
    Object.assign(server, { losesAnswers: true, failLoad: offline })
    edit({ title: 'x' })
    await tick(ms)
    dispatch(note.discard(1))
    await tick(60_000)
    server.failAll()
    await tick(31_000)
    expect(view()).toMatchObject({ status: 'saved', value: { title: 'x' } })
  })

  test('a load that is refused ends those tries', async () => {
    const { server, edit, dispatch, note } = await openApp()
    Object.assign(server, { losesAnswers: true, failLoad: () => httpError(404) })
    edit({ title: 'x' })
    await tick(1100)
    dispatch(note.discard(1))
    await tick(100_000)
    expect(server.log).toEqual([{ title: 'x' }, 'load'])
  })
})

// Release 0.1.0 stored this sample. It had sent `sent` with no answer, and then three fields were edited again.
describe('edits that release 0.1.0 has stored', () => {
  const sample = JSON.parse(readFileSync('test/features/drafts/stored-0.1.0.json', 'utf8'))
  const address = { city: 'Lisbon', floor: 2 }
  const before = { title: 'a', body: null, price: 1, due: '2026-01-01T00:00:00Z', address }
  const sent = {
    title: 'Cafe\u0301 ',
    body: 'Text',
    price: 2.5,
    due: '2026-02-01T01:00:00+01:00',
    address: { city: 'Porto', floor: 3 },
  }

  async function openWith(record: object) {
    const app = createApp({ server: createServer(record as Note) })
    watch(app, new Map(Object.entries(sample)))
    await tick(1000)
    return app
  }

  test.each([
    ['what they were made on', before],
    ['what was sent', sent],
    ['that, normalised', { ...sent, title: 'CAFE\u0301', body: 'text', price: '2.50' }],
  ])('are saved where the server has %s', async (_, record) => {
    const { server, status } = await openWith(record)
    expect(status()).toBe('saved')
    expect(server.notes[1]).toEqual({
      ...sent,
      title: 'Cafe\u0301 au lait',
      due: '2026-03-01T00:00:00Z',
      address: { city: 'Faro', floor: 3 },
    })
  })

  test("are a conflict where it has someone else's value", async () => {
    const { view } = await openWith({ ...sent, address: { city: 'Braga', floor: 3 } })
    expect(view().conflicts.map(({ field }) => field)).toEqual(['address'])
  })
})
