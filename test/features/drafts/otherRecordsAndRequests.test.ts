// A record among other records, other requests, pauses and the page's events.

import { expect, jest, test } from '@jest/globals'
import { createRequest, pauseRequests } from 'redux-keep-latest'
import { watchAutosaves } from 'redux-keep-latest/autosave'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { fakeStorage, storedIn, withPage } from '../autosave/browser'
import { httpError, LATENCY, offline, openApp } from './app'

withFakeClock()
const page = withPage()

function browserAsks() {
  const event = new Event('beforeunload', { cancelable: true })
  page.dispatch(event)
  return event.defaultPrevented
}

test('the browser still asks for one record after another has been saved', async () => {
  const { load, edit, dispatch, note, status } = await openApp()
  await load(2)
  for (const id of [1, 2]) edit({ title: 'x' }, id)
  void dispatch(note.saveNow(1))
  await tick(LATENCY)
  expect([status(1), status(2), browserAsks()]).toEqual(['saved', 'saving', true])
})

test('a record that only failed to load makes the browser ask nothing, and hides no other edit', async () => {
  const { server, load, edit } = await openApp()
  server.failLoad = () =>
    Object.assign(httpError(429), { headers: new Headers({ 'retry-after': '9' }) })
  await load(2)
  expect(browserAsks()).toBe(false)
  edit({ title: 'x' })
  expect(browserAsks()).toBe(true)
})

test('the loss of the connection sets off no retry', async () => {
  const { server, edit, status } = await openApp()
  server.failAll(offline)
  edit({ title: 'x' })
  await tick(1000 + LATENCY)
  page.fire('offline')
  expect([status(), server.log]).toEqual(['delayed', [{ title: 'x' }]])
})

test("a pause does not hide why a record's edits are delayed", async () => {
  const { server, edit, dispatch, view } = await openApp()
  server.failAll(offline)
  edit({ title: 'x' })
  await tick(1000 + LATENCY)
  dispatch(pauseRequests())
  expect(view().error?.message).toBe('Failed to fetch')
})

test('each command has the type of its name', async () => {
  const { note } = await openApp()
  for (const verb of ['saveNow', 'keepMine', 'keepTheirs', 'discard'] as const)
    expect(note[verb](1).type).toBe(`note/${verb}`)
})

test("the result of another request on a record's key is not taken for the record", async () => {
  const { dispatch, note, store, view, load } = await openApp()
  await dispatch(createRequest('publish', () => 'published', { key: note.keyOf(1) })())
  expect(view().value).toEqual({ title: 'a', body: 'b' })
  await load()
  expect(note.select(store.getState(), 1).status).toBe('saved')
})

test("the store's debounce holds up no load", async () => {
  const { status } = await openApp({ requests: { defaults: { debounce: 5000 } } })
  expect(status()).toBe('saved')
})

test('an id may be a string', async () => {
  const { note } = await openApp()
  expect(note.keyOf('new' as never)).toBe('note:new')
})

test('what a save carries is stored as sent the moment that it starts', async () => {
  const { store, note, edit, dispatch } = await openApp()
  const storage = fakeStorage()
  page.cleanUps.push(watchAutosaves(store, { saves: [note], storage }))
  edit({ title: 'x' })
  void dispatch(note.saveNow(1))
  expect(storedIn(storage.items)[0].edits.title.sent).toHaveLength(1)
})

test('an answer that leaves out a field with no value is still the record', async () => {
  const { server, edit, view } = await openApp({
    load: async () => ({ title: 'a', body: 'b', tags: undefined }),
  })
  server.alter = () => 'altered'
  edit({ title: 'x' })
  await tick(1000 + LATENCY)
  expect(view().base?.title).toBe('altered')
})

test('a retry keeps a process alive while there are edits', async () => {
  const { server, edit } = await openApp()
  server.failAll(offline)
  edit({ title: 'x' })
  const timers = jest.spyOn(globalThis, 'setTimeout')
  await tick(1000 + LATENCY)
  const retry = timers.mock.results.at(-1)!.value as NodeJS.Timeout
  timers.mockRestore()
  expect(retry.hasRef()).toBe(true)
})
