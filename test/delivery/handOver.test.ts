// Whose unsaved changes are, and how they go out, when they pass between pages and users.

import { beforeEach, describe, expect, test } from '@jest/globals'
import { clearRequests, createRequest, inspectRequests, selectSaveStatus } from 'redux-keep-latest'
import { watchAutosaves } from 'redux-keep-latest/autosave'
import { createEditor, type AnyDraft } from '../../src/features/drafts/editor'
import { byId, tabsOf } from '../features/autosave/app'
import { fakeLocks, fakeStorage, storedIn, withPage } from '../features/autosave/browser'
import { createApp, createServer, httpError, offline, type Server } from '../features/drafts/app'
import { withFakeClock } from '../support/clock'
import { tick } from '../support/store'

withFakeClock()
const page = withPage()
const items = new Map<string, string>()
beforeEach(() => items.clear())
const openAutosaveTab = tabsOf(page, items)

function openTab(server: Server) {
  const app = createApp({ server })
  const storage = fakeStorage(items)
  const watch = (storageKey = 'ada') => {
    const stop = watchAutosaves(app.store, { saves: [app.note], storage, storageKey })
    page.cleanUps.push(stop)
    return stop
  }
  const mountEditor = (id = 1) => {
    const editor = createEditor(app.store as never, app.note as unknown as AnyDraft, id)
    const stops = [editor.listen(() => undefined)!, editor.mount()!]
    page.cleanUps.push(...stops)
  }
  return { ...app, storage, watch, mountEditor }
}

/** Leaves edits of these records in storage, as a tab that was closed while offline. */
async function leaveEdits(server: Server, ids = [1]) {
  const tab = openTab(server)
  const stop = tab.watch()
  for (const id of ids) tab.dispatch(tab.note.load(id))
  await tick(100)
  for (const id of ids) tab.edit({ title: 'left' }, id)
  stop()
  tab.storage.items = new Map()
  tab.dispatch(clearRequests())
  server.log.length = 0
}

describe.each([
  ['with Web Locks', fakeLocks],
  ['without', () => undefined],
])("a closed tab's edit that a tab with no editor has taken, %s", (_, locks) => {
  beforeEach(() => void (page.navigator.locks = locks()))

  test('counts as unsaved from the start of the watch', async () => {
    const server = createServer()
    await leaveEdits(server)
    const { watch, store } = openTab(server)
    const status = () => selectSaveStatus(store.getState()).status
    watch()
    expect(status()).toBe('saving')
    await tick(5000)
    expect(status()).toBe('saved')
  })

  async function takenInBackground(fail: () => unknown = offline) {
    const server = createServer()
    const background = openTab(server)
    background.watch()
    await leaveEdits(server)
    server.failSave = fail
    page.fire('focus')
    await tick(500)
    const unsaved = () => background.note.selectUnsaved(background.store.getState())
    expect(unsaved()).toHaveLength(1)
    return { server, background, unsaved }
  }

  test.each([
    ['after its watch begins', ['watch', 'mountEditor']],
    ['before its watch begins', ['mountEditor', 'watch']],
  ] as const)('shows in an editor that mounts %s', async (_, steps) => {
    const { server } = await takenInBackground()
    const tab = openTab(server)
    for (const step of steps) tab[step]()
    await tick(100)
    expect(tab.view().value?.title).toBe('left')
    expect(tab.status()).not.toBe('saved')
  })

  test.each([offline, () => httpError(422)])('does not stay behind as a conflict', async (fail) => {
    const { server, unsaved } = await takenInBackground(fail)
    const tab = openTab(server)
    tab.watch()
    tab.mountEditor()
    await tick(100)
    server.failAll()
    tab.edit({ title: 'left, and more' })
    await tick(60_000)
    page.fire('focus')
    await tick(5000)
    expect([server.notes[1]!.title, tab.status()]).toEqual(['left, and more', 'saved'])
    expect([unsaved(), items.size]).toEqual([[], 0])
  })

  test('stays with that tab while no editor shows it', async () => {
    const { server, unsaved } = await takenInBackground()
    const tab = openTab(server)
    tab.watch()
    tab.mountEditor(2)
    await tick(5000)
    expect([unsaved().length, tab.note.selectUnsaved(tab.store.getState())]).toEqual([1, []])
  })

  test('stays with that tab once its own user has opened the record', async () => {
    const { server, background, unsaved } = await takenInBackground()
    background.mountEditor()
    const tab = openTab(server)
    tab.watch()
    tab.mountEditor()
    await tick(5000)
    expect([unsaved().length, tab.view().value?.title]).toEqual([1, 'a'])
  })

  test('is not lost when the storage is emptied', async () => {
    const { server } = await takenInBackground()
    items.clear()
    server.failAll()
    page.fire('focus')
    await tick(60_000)
    expect(server.notes[1]!.title).toBe('left')
  })
})

test("an autosave's change that another tab holds unattended goes under a newer one", async () => {
  const [closed, background, active] = [openAutosaveTab(), openAutosaveTab(), openAutosaveTab()]
  const stop = closed.watch()
  closed.edit({ a: 'old', b: 'old' })
  stop()
  background.watch()
  await tick(1000)
  await background.calls[0]!.reject()
  active.watch()
  active.edit({ a: 'new' })
  await tick(5000)
  await active.calls[0]!.resolve()
  page.reconnect()
  await tick(5000)
  expect(active.sent()).toEqual([{ a: 'new', b: 'old' }])
  expect([background.calls.length, background.unsaved()]).toEqual([1, undefined])
})

describe('an edit of a new key after the watch has stopped', () => {
  const stored = () => [storedIn(items, 'ada').length, storedIn(items, 'bob').length]

  test("is the first user's", async () => {
    const tab = openTab(createServer())
    tab.watch()()
    tab.edit({ title: "Ada's" })
    tab.watch('bob')
    await tick(5000)
    expect([stored(), tab.server.saves]).toEqual([[1, 0], []])
    tab.watch('ada')
    await tick(5000)
    expect(tab.server.notes[1]!.title).toBe("Ada's")
  })

  test("is the first user's in an autosave too", async () => {
    const { watch, edit, sent } = openAutosaveTab(byId)
    watch()()
    edit({ id: 7 })
    watch({ storageKey: 'bob' })
    await tick(5000)
    expect([stored(), sent()]).toEqual([[1, 0], []])
  })

  test("is the first user's after a clear of other keys, which empties the slice", async () => {
    const tab = openTab(createServer())
    await tab.dispatch(createRequest('search', () => [])())
    tab.watch()()
    tab.dispatch(clearRequests('search'))
    tab.edit({ title: "Ada's" })
    tab.watch('bob')
    expect(stored()).toEqual([1, 0])
  })

  test.each([clearRequests(), clearRequests('note'), { type: 'reset' }])(
    "is the next user's after %j",
    (action) => {
      const tab = openTab(createServer())
      tab.watch()()
      tab.dispatch(action)
      tab.edit({ title: "Bob's" })
      tab.watch('bob')
      expect(stored()).toEqual([0, 1])
    },
  )
})

describe('many stored records', () => {
  const ids = Array.from({ length: 60 }, (_, index) => index + 1)

  async function restoreMany(latency = 100) {
    const server = createServer()
    for (const id of ids) server.notes[id] = { title: 'a', body: '' }
    await leaveEdits(server, ids)
    server.latency = latency
    const tab = openTab(server)
    const running = () => tab.dispatch(inspectRequests()).filter((it) => !it.waitingFor).length
    const peak = { running: 0 }
    tab.store.subscribe(() => void (peak.running = Math.max(peak.running, running())))
    return { ...tab, peak, running }
  }

  test.each([100, 2000])('go a few at a time, and each once, at %i ms a request', async (ms) => {
    const { server, watch, peak } = await restoreMany(ms)
    watch()
    await tick(ms * 40)
    expect(ids.filter((id) => server.notes[id]!.title !== 'left')).toEqual([])
    expect([peak.running, server.log.length]).toEqual([4, 120])
  })

  test('go a few at a time when the connection returns', async () => {
    const { server, watch, peak, running } = await restoreMany()
    server.failAll(offline)
    watch()
    await tick(100_000)
    // Back-offs are random. A try that is under way would fail after the reconnection, and back off again.
    while (running() > 0) await tick(10)
    server.failAll()
    page.reconnect()
    await tick(4000)
    expect([peak.running, items.size]).toEqual([4, 0])
  })

  test.each(['mount', 'edit', 'saveNow'])('do not hold up a %s of the last', async (how) => {
    const { server, watch, mountEditor, edit, dispatch, note } = await restoreMany(1000)
    watch()
    if (how === 'mount') mountEditor(60)
    else if (how === 'edit') edit({ body: 'x' }, 60)
    else void dispatch(note.saveNow(60))
    await tick(2000)
    expect(server.notes[60]!.title).toBe('left')
  })

  test("an autosave's go a few at a time too, and an edit does not wait for them", async () => {
    const closed = openAutosaveTab(byId)
    const stop = closed.watch()
    for (const id of ids) closed.edit({ id })
    stop()
    const { watch, edit, calls } = openAutosaveTab(byId)
    watch()
    await tick(1000)
    expect(calls).toHaveLength(4)
    edit({ id: 30, more: true })
    await tick(1000)
    expect(calls.at(-1)!.change).toEqual({ id: 30, more: true })
    for (const call of calls) await call.resolve()
    expect([calls.length, items.size]).toEqual([60, 0])
  })
})

test('a command that has passed through JSON throws, as a request does', () => {
  const { note, dispatch } = openTab(createServer())
  const { save } = openAutosaveTab()
  const actions = [
    ...[note.edit(1, { title: 'x' }), note.saveNow(1), note.discard(1)],
    ...[note.keepMine(1), note.keepTheirs(1), save.discard(), inspectRequests()],
  ]
  for (const action of actions) {
    expect(() => dispatch(JSON.parse(JSON.stringify(action)))).toThrow(
      `${action.type} was serialised and lost its handler. Send plain data`,
    )
  }
})
