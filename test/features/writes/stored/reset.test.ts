// An app that resets its root reducer, as many do when a session ends, has dismissed no write.

import { expect, test } from '@jest/globals'
import { configureStore, type Middleware } from '@reduxjs/toolkit'
import {
  createRequestMiddleware,
  createWrite,
  requestsSlice,
  selectSaveStatus,
} from 'redux-keep-latest'
import { watchUnsaved } from 'redux-keep-latest/autosave'
import { withFakeClock } from '../../../support/clock'
import { tick } from '../../../support/store'
import { fakeStorage } from '../../autosave/browser'
import { createBrowser, LATENCY } from './browser'

withFakeClock()

/** A page whose first write is about to fail with this status, with a second behind it. */
function setup(status: number) {
  const browser = createBrowser(true)
  const page = browser.open()
  const stop = page.watch()
  browser.server.mood = status
  for (const text of ['a', 'b']) page.write('once', { id: text, text })
  browser.server.mood = 'well'
  return { ...browser, page, stop }
}

test('a reset in answer to a 401 loses no write, and the next login sends them in order', async () => {
  const { page, stop, server } = setup(401)
  const unsubscribe = page.store.subscribe(() => {
    if (page.status() !== 'failed') return
    unsubscribe()
    stop()
    page.reset()
  })
  await tick(1000)
  expect(server.texts()).toEqual(['a'])
  page.watch()
  await tick(1000)
  expect(server.texts()).toEqual(['a', 'a', 'b'])
})

test.each(['a new watch', 'a focus'])('%s lists the open and failed writes again', async (how) => {
  const { page } = setup(422)
  page.setOnline(false)
  await tick(LATENCY)
  page.reset()
  if (how === 'a focus') page.focus()
  else page.watch()
  expect([page.status(), page.failed(), page.open()]).toMatchObject([
    'failed',
    [{ arg: { text: 'a' } }],
    [{ arg: { text: 'b' } }],
  ])
})

test('a new write shows the 401 that it waits for', async () => {
  const { page, server } = setup(401)
  await tick(LATENCY)
  page.reset()
  page.write('once', { id: 'c', text: 'c' })
  await tick(1000)
  expect([page.status(), server.texts()]).toEqual(['failed', ['a']])
  page.failed()[0]!.retry()
  await tick(1000)
  expect(server.texts()).toEqual(['a', 'a', 'b', 'c'])
})

test('after the watch has stopped, nothing is listed for whoever comes next', async () => {
  const { page, stop } = setup(401)
  await tick(LATENCY)
  stop()
  page.reset()
  page.focus()
  expect([page.failed(), page.open()]).toEqual([[], []])
})

test('a clear after the reset still deletes a failure', async () => {
  const { page, items } = setup(422)
  await tick(1000)
  page.reset()
  page.clear()
  expect([...items]).toEqual([])
})

test('a write whose action is still in a middleware is not taken for one that a reset has unlisted', async () => {
  const [add, track] = ['add', 'track'].map((name) => createWrite(name, () => undefined))
  const tracker: Middleware = (store) => (next) => (action) => {
    if (add.match(action)) store.dispatch(track())
    return next(action)
  }
  const store = configureStore({
    reducer: { keepLatest: requestsSlice.reducer },
    middleware: (getDefault) => getDefault().prepend(createRequestMiddleware(), tracker),
  })
  const stop = watchUnsaved(store, { saves: [add, track], storage: fakeStorage() })
  store.dispatch(add())
  await tick()
  stop()
  expect(selectSaveStatus(store.getState())).toEqual({ status: 'saved', open: [], failed: [] })
})
