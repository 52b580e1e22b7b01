import { beforeEach, describe, expect, jest, test } from '@jest/globals'
import { combineReducers, configureStore, type Reducer } from '@reduxjs/toolkit'
import { clearRequests, createRequestMiddleware, pauseRequests } from 'redux-keep-latest'
import { requestsSlice, resumeRequests, selectIsBusy, selectIsPaused } from 'redux-keep-latest'
import { FLUSH, PAUSE, PERSIST, persistStore, PURGE, REGISTER, REHYDRATE } from 'redux-persist'
import type { Storage } from 'redux-persist'
import { withFakeClock } from '../support/clock'
import { manualRequest, tick } from '../support/store'
import { loggedOut, resetOnLogout } from '../released/logout'
import { persistRequests } from '../released/persistNested'
import { persistRoot } from '../released/persistRoot'

withFakeClock()

const READ_TIME = 100
const items = new Map<string, string>()
const storage: Storage = {
  getItem: (key) => {
    const item = items.get(key)
    return new Promise((resolve) => setTimeout(resolve, READ_TIME, item))
  },
  setItem: async (key, item) => void items.set(key, item),
  removeItem: async (key) => void items.delete(key),
}
const stored = () => [...items.values()].join()

const visits: Reducer<number> = (count = 0, { type }) => (type === 'visited' ? count + 1 : count)
const reducers = {
  root: () =>
    persistRoot(
      resetOnLogout(combineReducers({ keepLatest: requestsSlice.reducer, visits })),
      storage,
    ),
  nested: () => resetOnLogout(combineReducers({ keepLatest: persistRequests(storage), visits })),
}

function open(kind: keyof typeof reducers) {
  const ignoredActions = [FLUSH, PAUSE, PERSIST, PURGE, REGISTER, REHYDRATE]
  const store = configureStore({
    reducer: reducers[kind]() as Reducer,
    middleware: (getDefault) =>
      getDefault({
        immutableCheck: { warnAfter: Infinity },
        serializableCheck: { warnAfter: Infinity, ignoredActions },
      }).prepend(createRequestMiddleware()),
  })
  persistStore(store)
  const { request, call, calls } = manualRequest({ keyBy: (id) => id }, 'user')
  return {
    ...store,
    calls,
    call,
    start: (id: string) => store.dispatch(request(id)),
    load(id: string, result: string) {
      store.dispatch(request(id))
      return call(id).resolve(result)
    },
    statusOf: (id: string) => request.select(store.getState(), id),
    /** Waits until the copy has been read, and every change has been written. */
    settle: () => tick(READ_TIME + 50),
  }
}

beforeEach(() => {
  items.clear()
  // RTK's checks and redux-persist report here.
  jest.spyOn(console, 'error').mockImplementation((...parts) => {
    throw new Error(parts.join(' '))
  })
})

describe.each(['root', 'nested'] as const)('a %s persistReducer', (kind) => {
  /** Opens the app after a visit that loaded `a` and `b`, and was cut off while `c` ran. */
  async function reopen() {
    const last = open(kind)
    await last.load('a', 'old a')
    await last.load('b', 'old b')
    last.start('c')
    last.dispatch(pauseRequests('user:b'))
    await last.settle()
    return open(kind)
  }

  test('restores data, but neither a pending status nor a pause', async () => {
    const app = await reopen()
    await app.settle()
    expect(app.statusOf('a')).toMatchObject({ status: 'fulfilled', data: 'old a' })
    expect(app.statusOf('c').status).toBe('aborted')
    expect(selectIsBusy(app.getState())).toBe(false)
    expect(selectIsPaused(app.getState())).toBe(false)
  })

  test('keeps a result that came before the copy, and stores it', async () => {
    const app = await reopen()
    await app.load('a', 'new a')
    await app.settle()
    expect(app.statusOf('a')).toMatchObject({ data: 'new a', isStale: false })
    expect(app.statusOf('b').data).toBe('old b')
    expect(stored()).toContain('new a')
  })

  test('leaves a running key pending, with the saved data as stale', async () => {
    const app = await reopen()
    app.start('a')
    await app.settle()
    expect(app.statusOf('a')).toMatchObject({ status: 'pending', data: 'old a', isStale: true })
    await app.call('a').resolve('new a')
    expect(app.statusOf('a')).toMatchObject({ status: 'fulfilled', data: 'new a', isStale: false })
  })

  test('keeps a pause that was set before the copy came', async () => {
    const app = await reopen()
    app.dispatch(pauseRequests('user'))
    app.start('a')
    await app.settle()
    expect(selectIsPaused(app.getState(), 'user:a')).toBe(true)
    expect(app.calls).toHaveLength(0)
    app.dispatch(resumeRequests('user'))
    expect(selectIsPaused(app.getState())).toBe(false)
    expect(app.calls).toHaveLength(1)
  })

  test('follows a table that splits and shrinks again', async () => {
    const ids = Array.from({ length: 300 }, (_, index) => String(index))
    const first = open(kind)
    for (const id of ids) await first.load(id, `name ${id}`)
    await first.settle()
    expect(first.getState().keepLatest.version).toBe(2)

    const second = open(kind)
    await second.load('7', 'newer')
    await second.settle()
    expect(ids.map((id) => second.statusOf(id).data)).toEqual(
      ids.map((id) => (id === '7' ? 'newer' : `name ${id}`)),
    )
    for (const id of ids.slice(2)) second.dispatch(clearRequests(`user:${id}`))
    await second.settle()
    expect(stored()).not.toContain('parts')

    const third = open(kind)
    await third.settle()
    expect(third.getState().keepLatest.version).toBe(1)
    expect(ids.flatMap((id) => third.statusOf(id).data ?? [])).toEqual(['name 0', 'name 1'])
  }, 60_000)

  test("a logout removes the user's data from storage", async () => {
    const app = await reopen()
    await app.settle()
    app.dispatch(clearRequests())
    app.dispatch(loggedOut())
    await app.settle()
    expect(stored()).not.toContain('old')
  })
})

test('a root persistReducer restores the other slices too', async () => {
  const last = open('root')
  last.dispatch({ type: 'visited' })
  await last.settle()
  const app = open('root')
  await app.settle()
  expect(app.getState().visits).toBe(1)
})

test.each([
  ['root', true],
  ['nested', false],
] as const)('after a reset, a %s persistReducer goes on storing: %s', async (kind, goesOn) => {
  const app = open(kind)
  await app.settle()
  app.dispatch(loggedOut())
  await app.load('a', 'next user')
  await app.settle()
  expect(stored().includes('next user')).toBe(goesOn)
})
