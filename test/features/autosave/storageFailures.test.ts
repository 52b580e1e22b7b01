// What goes wrong around an autosave, and must cost no change and no other key.

import { beforeEach, describe, expect, jest, test } from '@jest/globals'
import { clearRequests } from 'redux-keep-latest'
import { watchAutosaves } from 'redux-keep-latest/autosave'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { byId, httpError, setupApp, tabsOf } from './app'
import { fakeLocks, fakeStorage, storedIn, withPage } from './browser'

withFakeClock()
const page = withPage()
const items = new Map<string, string>()
const openTab = tabsOf(page, items)
beforeEach(() => items.clear())

const tooMany = () =>
  Object.assign(httpError(429), { headers: new Headers({ 'retry-after': '60' }) })

/** A tab that has stopped with these changes unsaved. */
function leave(...changes: Record<string, unknown>[]) {
  const tab = openTab(byId)
  const stop = tab.watch({ storage: { ...tab.storage, length: 0 } })
  changes.forEach(tab.edit)
  stop()
  tab.dispatch(clearRequests())
}

describe('watchAutosaves', () => {
  test.each(['getItem', 'setItem', 'removeItem', 'key', 'length'])(
    'refuses a storage that lacks %s',
    (member) => {
      const storage = fakeStorage()
      Reflect.deleteProperty(storage, member)
      expect(() => openTab().watch({ storage })).toThrow(
        /watchAutosaves.storage must be .* getItem, setItem, removeItem, key and length/,
      )
    },
  )

  test('names a store that is missing', () => {
    expect(() => watchAutosaves(undefined as never, { saves: [] })).toThrow("The store's subscribe")
  })

  test('logs what onError throws, and goes on', () => {
    const logged = jest.spyOn(console, 'error').mockImplementation(() => undefined)
    const error = new Error('Broken onError')
    const { watch, edit, storage, sent } = openTab()
    watch({
      onError: () => {
        throw error
      },
    })
    storage.quota = 0
    edit({ a: 1 })
    page.hide()
    expect(logged).toHaveBeenCalledWith(error)
    expect(sent()).toEqual([{ a: 1 }])
  })

  test('with a storageKey and no storage, saves and reports nothing', async () => {
    const { watch, edit, calls, errors, unsaved } = openTab()
    watch({ storage: undefined })
    edit({ a: 1 })
    await tick(1000)
    await calls[0]!.resolve()
    expect([unsaved(), errors]).toEqual([undefined, []])
  })

  test('reports what a subscriber throws as the page hides, and sends the other keys', () => {
    const { watch, edit, store, errors, sent } = openTab(byId)
    watch({ storage: undefined, storageKey: undefined })
    for (const id of [1, 2]) edit({ id })
    const error = new Error('Broken subscriber')
    const unsubscribe = store.subscribe(() => {
      unsubscribe()
      throw error
    })
    const logged = jest.spyOn(console, 'error').mockImplementation(() => undefined)
    page.hide()
    expect([...errors, ...logged.mock.calls.flat()]).toContain(error)
    expect(sent()).toContainEqual({ id: 2 })
  })
})

describe('a Retry-After', () => {
  async function setup() {
    const app = openTab({ ...byId, debounce: 0 })
    app.edit({ id: 1 })
    await app.calls[0]!.reject(tooMany())
    return app
  }

  test('outlasts the clear of another key', async () => {
    const { dispatch, edit, calls } = await setup()
    dispatch(clearRequests('save:2'))
    edit({ id: 1, a: 1 })
    await tick(59_000)
    expect(calls).toHaveLength(1)
    await tick(1000)
    expect(calls).toHaveLength(2)
  })

  test('that ends with nothing waiting sends nothing', async () => {
    const { calls } = await setup()
    await tick(60_000)
    expect(calls).toHaveLength(1)
  })

  test('keeps a process alive only while a save waits for it', async () => {
    const timers = jest.spyOn(globalThis, 'setTimeout')
    const { edit } = await setup()
    const index = timers.mock.calls.findIndex(([, ms]) => ms === 60_000)
    const timer = timers.mock.results[index]!.value as NodeJS.Timeout
    timers.mockRestore()
    expect(timer.hasRef()).toBe(false)
    edit({ id: 1, a: 1 })
    expect(timer.hasRef()).toBe(true)
  })

  test('gives way when a page with no storage closes', async () => {
    const { watch, calls } = await setup()
    watch({ storage: undefined, storageKey: undefined })
    page.close()
    expect(calls).toHaveLength(2)
  })
})

test.each([
  [304, 2],
  [400, 1],
  [499, 1],
  [500, 2],
])('after a %i, a return to the page makes %i saves in all', async (status, count) => {
  const { watch, edit, calls } = openTab({ debounce: 0 })
  watch()
  edit({ a: 1 })
  await calls[0]!.reject(httpError(status))
  page.show()
  await tick()
  expect(calls).toHaveLength(count)
})

test('a page that closes and lives on sends a waiting change once', async () => {
  const { watch, edit, calls } = openTab()
  watch()
  edit({ a: 1 })
  page.close()
  await calls[0]!.resolve()
  await tick(10_000)
  expect(calls).toHaveLength(1)
})

test('progress is not taken for a jump to the past', () => {
  const warn = jest.spyOn(console, 'warn')
  const { edit, calls } = setupApp({ debounce: 0 })
  edit({ a: 1 })
  calls[0]!.api.progress(1, 2)
  calls[0]!.api.progress(1, 2)
  expect(warn).not.toHaveBeenCalled()
})

describe('what another tab has left', () => {
  test('goes only on the key that is discarded', () => {
    const { watch, dispatch, save } = openTab(byId)
    watch()
    leave({ id: 1 }, { id: 2 })
    dispatch(save.discard({ id: 1 }))
    expect(storedIn(items)).toEqual([{ id: 2 }])
  })

  test('outlasts a clear in a tab whose watch has stopped', () => {
    const { watch, edit, dispatch } = openTab(byId)
    const stop = watch()
    edit({ id: 1 })
    stop()
    leave({ id: 2 })
    dispatch(clearRequests())
    expect(storedIn(items)).toEqual([{ id: 1 }, { id: 2 }])
  })

  test('is restored by an edit only on its own key', () => {
    const { watch, edit, unsaved } = openTab(byId)
    watch()
    leave({ id: 1, a: 1 }, { id: 2 })
    edit({ id: 1, b: 1 })
    expect([unsaved({ id: 1 }), unsaved({ id: 2 })]).toEqual([{ id: 1, a: 1, b: 1 }, undefined])
  })

  test('stays stored from the moment that the app stops the watch', () => {
    const { watch, store, unsaved } = openTab(byId)
    const stop = watch()
    leave({ id: 1 }, { id: 2 })
    store.subscribe(stop)
    page.show()
    expect([unsaved({ id: 1 }), unsaved({ id: 2 })].filter(Boolean)).toHaveLength(1)
    expect(storedIn(items)).toHaveLength(2)
  })

  test('is damaged if its version is below 1', () => {
    leave({ id: 1 })
    for (const [name, text] of items) items.set(name, text.replace('"version":1', '"version":0'))
    const { watch, errors, unsaved } = openTab(byId)
    watch()
    expect(String(errors)).toContain('It lacks a version or a time')
    expect(unsaved({ id: 1 })).toBeUndefined()
  })
})

test("a page keeps its claim while any key is unsaved, so no other tab takes that key's change", async () => {
  const first = openTab(byId)
  first.watch()
  for (const id of [1, 2]) first.edit({ id })
  await tick(1000)
  await first.calls[0]!.resolve()
  const second = openTab(byId)
  second.watch()
  expect(second.unsaved({ id: 2 })).toBeUndefined()
})

test('a number that JSON cannot carry is named', () => {
  const { watch, edit, errors } = openTab<number>({ merge: 'replace' })
  watch()
  edit(NaN)
  page.hide()
  expect(String(errors)).toContain('its "change": NaN')
})

test('a null is stored', () => {
  const { watch, edit } = openTab()
  watch()
  edit({ a: null })
  page.hide()
  expect(storedIn(items)).toEqual([{ a: null }])
})

test("a discard leaves this page's other keys stored", () => {
  const { watch, edit, dispatch, save } = openTab(byId)
  watch()
  for (const id of [1, 2]) edit({ id })
  page.hide()
  dispatch(save.discard({ id: 1 }))
  expect(storedIn(items)).toEqual([{ id: 2 }])
  expect(save.discard.match(undefined)).toBe(false)
})

test('the loss of the connection restores nothing, and sends nothing', () => {
  const { watch, edit, unsaved, errors, calls } = openTab(byId)
  watch()
  edit({ id: 1 })
  leave({ id: 2 })
  page.fire('offline')
  expect([unsaved({ id: 2 }), errors, calls]).toEqual([undefined, [], []])
})

test('a page that hides with its save under way dispatches nothing', () => {
  const { watch, edit, actions } = openTab({ debounce: 0 })
  watch()
  edit({ a: 1 })
  actions.length = 0
  page.hide()
  expect(actions).toEqual([])
})

test('changes of two ids that are strings are warned of', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined)
  const { edit } = setupApp()
  for (const id of 'ab') edit({ id })
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('id a with one of id b'))
})

test('a merge that gives nothing is named', () => {
  const { edit } = setupApp({ merge: () => undefined as never })
  edit({ a: 1 })
  expect(() => edit({ a: 2 })).toThrow('The result of save.merge must be a change')
})

test('when the newer of two watches stops, the older stores again', () => {
  const { watch, edit } = openTab()
  watch()
  watch()()
  edit({ a: 1 })
  page.hide()
  expect(storedIn(items)).toEqual([{ a: 1 }])
})

test('with no navigator and no events, changes are restored, stored and released', async () => {
  leave({ id: 1 })
  for (const name of ['document', 'navigator', 'addEventListener', 'removeEventListener'])
    Reflect.deleteProperty(globalThis, name)
  const { watch, edit, errors, unsaved } = openTab(byId)
  const stop = watch()
  edit({ id: 2 })
  await tick(500)
  stop()
  expect([unsaved({ id: 1 }), errors]).toEqual([{ id: 1 }, []])
  expect(storedIn(items)).toEqual([{ id: 1 }, { id: 2 }])
})

test('a claim keeps no process alive, is renewed only when asked, and ends with the watch', () => {
  const intervals = jest.spyOn(globalThis, 'setInterval')
  const { watch, edit, storage } = openTab()
  const stop = watch()
  edit({ a: 1 })
  page.hide()
  const timer = intervals.mock.results[0]!.value as NodeJS.Timeout
  intervals.mockRestore()
  expect(timer.hasRef()).toBe(false)

  const { writes } = storage
  page.fire('storage', { key: 'theme' })
  expect(storage.writes).toBe(writes)
  stop()
  page.fire('storage', { key: 'ada:autosave:save:' })
  expect(items.size).toBe(1)
})

describe('where there are locks', () => {
  beforeEach(() => {
    leave({ id: 1 })
    page.navigator.locks = fakeLocks()
  })

  test('a page that opens restores only in its turn', async () => {
    const { watch, unsaved } = openTab(byId)
    watch()
    expect(unsaved({ id: 1 })).toBeUndefined()
    await tick()
    expect(unsaved({ id: 1 })).toEqual({ id: 1 })
  })
})

describe('a restore that throws', () => {
  const error = new Error('Broken')
  const fail = () => {
    throw error
  }

  test('in a subscriber takes the entry over all the same', () => {
    const { watch, store, errors } = openTab(byId)
    watch()
    leave({ id: 1 })
    const [name] = items.keys()
    const unsubscribe = store.subscribe(() => (unsubscribe(), fail()))
    page.show()
    expect([errors, items.has(name!), storedIn(items)]).toEqual([[error], false, [{ id: 1 }]])
  })

  test('in merge leaves the entry for another try', () => {
    const merge = jest.fn((older: object, newer: object) => ({ ...older, ...newer }))
    const { watch, edit, unsaved, errors } = openTab({ ...byId, merge })
    watch()
    edit({ id: 1, a: 1 })
    leave({ id: 1, b: 1 })
    merge.mockImplementationOnce(fail)
    page.show()
    expect(errors).toEqual([error])
    page.show()
    expect(unsaved({ id: 1 })).toEqual({ id: 1, a: 1, b: 1 })
  })
})
