// An autosave among the app's other code: subscribers, middleware and hot reloading.

import type { Middleware } from '@reduxjs/toolkit'
import { beforeEach, describe, expect, jest, test } from '@jest/globals'
import { clearRequests } from 'redux-keep-latest'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { byId, manualSave, reset, resettableStore, setupApp, tabsOf, type Patch } from './app'
import { storedIn, withPage } from './browser'

withFakeClock()
const page = withPage()
const items = new Map<string, string>()
const openTab = tabsOf(page, items)
beforeEach(() => items.clear())

async function leave(change: Patch, storageKey = 'ada') {
  const { watch, edit } = openTab()
  const stop = watch({ storageKey })
  edit(change)
  stop()
  await tick(1000)
}

describe('a subscriber', () => {
  /** Subscribes ahead of the watch, so Redux calls the watch's subscriber after this one. */
  function on(
    { store, actions }: ReturnType<typeof setupApp<Patch>>,
    type: string,
    react: () => void,
  ) {
    store.subscribe(() => actions.at(-1)?.type === type && react())
  }

  test("that changes the watch does not store the next user's change as the last one's", async () => {
    await leave({ bob: 1 }, 'bob')
    const tab = openTab()
    on(tab, reset.type, () => {
      stop()
      tab.watch({ storageKey: 'bob' })
    })
    const stop = tab.watch()
    tab.dispatch(reset)
    expect([storedIn(items, 'ada'), storedIn(items, 'bob')]).toEqual([[], [{ bob: 1 }]])
  })

  test('that stops the watch and then clears keeps the change for the next login', () => {
    const tab = openTab()
    on(tab, 'loggedOut', () => {
      stop()
      tab.dispatch(clearRequests())
    })
    const stop = tab.watch()
    tab.edit({ a: 1 })
    tab.dispatch({ type: 'loggedOut' })
    expect(storedIn(items)).toEqual([{ a: 1 }])
  })

  test('that throws at a restore leaves no entry to undo a newer save', async () => {
    await leave({ a: 'old' })
    const tab = openTab()
    const unsubscribe = tab.store.subscribe(() => {
      unsubscribe()
      throw new Error('Broken')
    })
    tab.watch()
    tab.edit({ a: 'new' })
    await tick(1000)
    await tab.calls[0].resolve()
    expect([tab.errors.length, items.size]).toEqual([1, 0])
  })
})

test('a change that a middleware makes ahead of pending is not taken for sent', async () => {
  const { save, calls, sent } = manualSave()
  const late = [save({ b: 2 })]
  const middleware: Middleware = (api) => (next) => (action) => {
    if (save.pending.match(action)) late.splice(0).forEach(api.dispatch)
    return next(action)
  }
  const { store } = resettableStore({}, middleware)
  store.dispatch(save({ a: 1 }))
  await tick(1000)
  await calls[0].resolve()
  await tick(1000)
  expect(sent().at(-1)).toMatchObject({ b: 2 })
  await calls[1].resolve()
  expect(save.selectUnsaved(store.getState())).toBeUndefined()
})

describe('after a hot reload', () => {
  const appending = { merge: (older: string, newer: string) => older + newer }

  test.each([true, false])('the new watch repeats nothing (old one stopped: %s)', (isStopped) => {
    const { watch, edit, unsaved } = openTab<string>(appending)
    const stop = watch()
    edit('a')
    if (isStopped) stop()
    watch({ saves: [manualSave(appending).save] })
    page.hide()
    expect([unsaved(), storedIn(items)]).toEqual(['a', ['a']])
  })

  test("the last user's change is still not the next one's", () => {
    const { watch, edit, unsaved } = openTab()
    watch()
    edit({ ada: 1 })
    watch({ saves: [manualSave().save], storageKey: 'bob' })
    expect([unsaved(), storedIn(items, 'bob')]).toEqual([undefined, []])
  })

  test('the old watch sends through the new handler', async () => {
    const { watch, dispatch, sent } = openTab()
    watch()
    const reloaded = manualSave()
    dispatch(reloaded.save({ a: 1 }))
    await tick(1000)
    await reloaded.calls[0].reject()
    page.reconnect()
    expect([sent(), reloaded.sent()]).toEqual([[], [{ a: 1 }, { a: 1 }]])
  })
})

test("two saves of one name are refused, as each would restore the other's changes", () => {
  const saves = ['one', 'other'].map((key) => manualSave({ key }).save)
  expect(() => openTab().watch({ saves })).toThrow('two autosaves named "save"')
})

test("a place that the last user's save frees does not start another of theirs", async () => {
  const { watch, edit, calls, sent } = openTab({ ...byId, maxRunning: 1, retry: 3 })
  watch()
  edit({ id: 1 })
  edit({ id: 2 })
  await tick(1000)
  await calls[0].reject()
  watch({ storageKey: 'bob' })
  await tick(5000)
  expect(sent()).toEqual([{ id: 1 }])
})

test('a change keeps its age from one watch to the next', async () => {
  const storedAt = Date.now()
  await leave({ a: 1 })
  const { watch } = openTab()
  watch()()
  watch()()
  const shouldRestore = jest.fn(() => true)
  openTab().watch({ shouldRestore })
  expect(shouldRestore.mock.calls).toMatchObject([[{ storedAt }]])
})

test("'fields' ignores undefined in a lone change too", () => {
  const { edit, unsaved } = setupApp()
  edit({ a: undefined, b: 1 })
  expect(unsaved()).toStrictEqual({ b: 1 })
})

test('concurrency from elsewhere does not let two saves overlap', async () => {
  const { edit, sent } = setupApp({}, { keys: { save: { policy: 'enqueue', concurrency: 3 } } })
  for (const a of [1, 2]) {
    edit({ a })
    await tick(1000)
  }
  expect(sent()).toEqual([{ a: 1 }])
})
