import { describe, expect, test } from '@jest/globals'
import { createListenerMiddleware, type Middleware } from '@reduxjs/toolkit'
import { clearRequests, createRequest, createWrite, pauseRequests } from 'redux-keep-latest'
import { WriteObserver } from '../../../src/features/writes/writeObserver'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { rows, setupApp } from './app'

withFakeClock()

test('a write shows in each cached argument, in a detail and in a read, in one notice', async () => {
  const { api, endpoints, store, dispatch, load, call, shown } = setupApp()
  const total = createRequest('total', () => 5)
  const like = createWrite('like', endpoints.send, {
    optimisticUpdates: ({ id }, update) => {
      update(endpoints.list, (list, filter) =>
        filter === 'unliked' ? [] : rows(`${list[0]!.id}1`),
      )
      update(endpoints.row, id, (row) => void row.likes++)
      update(total, (count) => count + 1)
    },
  })
  await load(rows('a'))
  await load(rows('a'), 'unliked')
  for (const id of 'ab') {
    void dispatch(api.endpoints.row.initiate(id))
    await call(`row ${id}`).reply(rows(id)[0])
  }
  await dispatch(total())
  await tick(1000)
  const likes = (id: string) => api.endpoints.row.select(id)(store.getState()).data?.likes
  const screens = new Set<string>()
  store.subscribe(() => {
    screens.add(
      [
        shown(),
        shown('unliked'),
        likes('a'),
        likes('b'),
        total.select(store.getState()).data,
      ].join(),
    )
  })

  dispatch(like({ id: 'a' }))
  expect([...screens]).toEqual(['a1,,1,0,6'])
  await call('send a').fail(422)
  expect([...screens]).toEqual(['a1,,1,0,6', 'a,a,0,0,5'])
})

test('a write that fails comes off alone', async () => {
  const { dispatch, load, call, shown, like } = setupApp()
  const write = like({ keyBy: ({ by }: { by: number }) => by })
  await load(rows('a'))
  dispatch(write({ id: 'a', by: 1 }))
  const first = call('send a')
  dispatch(write({ id: 'a', by: 10 }))
  dispatch(write({ id: 'a', by: 100 }))
  await call('send a').reply()
  await first.fail(500)
  expect(shown()).toBe('a110')
})

test('a write that waits is laid over a refetch, a new entry, and the entries after a reset', async () => {
  const { api, dispatch, load, call, shown, like, refetch } = setupApp()
  await load(rows('a'))
  dispatch(pauseRequests())
  dispatch(like()({ id: 'a' }))
  refetch()
  await call('list all').reply(rows('a5', 'b'))
  await load(rows('a5'), 'mine')
  expect([shown(), shown('mine')]).toEqual(['a6 b', 'a6'])

  dispatch(api.util.resetApiState())
  await load(rows('a7'))
  expect(shown()).toBe('a8')
})

test('a poll that brings nothing new keeps the identity of the data', async () => {
  const { api, store, dispatch, load, call, like, refetch } = setupApp()
  await load(rows('a', 'b'))
  dispatch(pauseRequests())
  dispatch(like()({ id: 'a' }))
  const data = () => api.endpoints.list.select('all')(store.getState()).data
  const before = data()
  refetch()
  await call('list all').reply(rows('a', 'b'))
  expect(data()).toBe(before)
})

describe('a result that overlapped a write', () => {
  test.each(['a', 'a1'])('is withheld if the write changes it, as %s', async (row) => {
    const { dispatch, load, call, shown, like, refetch } = setupApp()
    await load(rows('a'))
    dispatch(like()({ id: 'a' }))
    refetch()
    await call('list all').reply(rows(row, 'b'))
    expect(shown()).toBe('a1')
    await call('send a').reply()
    await call('list all').reply(rows('a1', 'b'))
    expect(shown()).toBe('a1 b')
  })

  test('is shown at once if the write does not', async () => {
    const { dispatch, load, call, shown, set, refetch } = setupApp()
    await load(rows('a'))
    dispatch(set()({ id: 'a', by: 3 }))
    refetch()
    await call('list all').reply(rows('a3', 'b'))
    expect(shown()).toBe('a3 b')
  })

  test('is withheld and fetched again if it began before the first write, and ends after it', async () => {
    const { dispatch, load, call, count, shown, like, refetch } = setupApp()
    await load(rows('a'))
    refetch()
    dispatch(like()({ id: 'a' }))
    await call('send a').reply()
    await call('list all').reply(rows('a'))
    expect([shown(), count('list all')]).toEqual(['a1', 3])
  })

  test('is shown with the write over it during a back-off after a refusal', async () => {
    const { dispatch, load, call, shown, like, refetch } = setupApp()
    await load(rows('a'))
    dispatch(like({ retry: 1 })({ id: 'a' }))
    refetch()
    await call('send a').fail(503)
    await call('list all').reply(rows('a5'))
    expect(shown()).toBe('a6')
  })
})

describe("an entry's first result", () => {
  test.each([
    ['set', 'a1 b'],
    ['like', 'a b'],
    ['add', 'a b'],
  ] as const)(
    'with an overlapping %s is %s, whether or not that has ended',
    async (name, expected) => {
      for (const hasEnded of [false, true]) {
        const app = setupApp()
        void app.watch()
        app.dispatch(app[name]()({ id: 'a' }))
        if (hasEnded) await app.call('send a').reply()
        await app.call('list all').reply(rows('a', 'b'))
        expect(app.shown()).toBe(expected)
      }
    },
  )

  test('gains the write once the server has turned its attempt down', async () => {
    const { dispatch, load, call, shown, add } = setupApp()
    dispatch(add({ retry: 1 })({ id: 'b' }))
    await load(rows('a'))
    await call('send b').fail(503)
    expect(shown()).toBe('a b')
  })

  test('has an add that is retried while the browser is offline', async () => {
    const { endpoints, dispatch, load, call, shown } = setupApp()
    const upsert = createWrite('upsert', endpoints.send, {
      retry: Infinity,
      optimisticUpdates: ({ id }, update) =>
        update(endpoints.list, (list) => [...list.filter((row) => row.id !== id), ...rows(id)]),
    })
    const real = Object.getOwnPropertyDescriptor(globalThis, 'navigator') ?? { value: undefined }
    Object.defineProperty(globalThis, 'navigator', { value: { onLine: false }, configurable: true })
    dispatch(upsert({ id: 'b' }))
    await call('send b').fail('FETCH_ERROR')
    await load(rows('a'))
    Object.defineProperty(globalThis, 'navigator', real)
    expect(shown()).toBe('a b')
  })

  test('does not get a new record twice when the server names it', async () => {
    const { dispatch, load, call, shown, add } = setupApp()
    dispatch(add({ creates: 'id' })({ id: 'x' }))
    await load(rows('a', 'b'))
    await call('send x').reply({ id: 'b' })
    expect(shown()).toBe('a b')
  })
})

describe('a further page', () => {
  test.each([
    ['forward', 2, 'a1 | b'],
    ['backward', 0, 'b | a1'],
  ] as const)(
    '%s has each write once, and a failure still comes off',
    async (direction, page, expected) => {
      const { dispatch, loadFeed, call, pages, like, more } = setupApp()
      await loadFeed(rows('a'))
      dispatch(like()({ id: 'a' }))
      more(direction)
      await call(`feed ${page}`).reply(rows('b'))
      expect(pages()).toBe(expected)
      await call('send a').fail(422)
      expect(pages()).toBe(expected.replace('1', ''))
    },
  )

  test('does not bring back a write that failed, or lose one that was made, while it loaded', async () => {
    const { dispatch, loadFeed, call, pages, like, more } = setupApp()
    const write = like()
    await loadFeed(rows('a', 'b'))
    dispatch(write({ id: 'a' }))
    more()
    await call('send a').fail(422)
    dispatch(write({ id: 'b' }))
    await call('send b').reply()
    await call('feed 2').reply(rows('c'))
    expect(pages()).toBe('a b1 | c')
  })

  test.each([
    ['set', 'b', 'a | b1'],
    ['like', 'b1', 'a | b1'],
    ['add', 'c', 'a b | c'],
  ] as const)('gets an overlapping %s only if that is safe', async (name, row, expected) => {
    for (const hasEnded of [false, true]) {
      const app = setupApp()
      await app.loadFeed(rows('a'))
      app.more()
      app.dispatch(app[name]()({ id: 'b' }))
      if (hasEnded) await app.call('send b').reply()
      await app.call('feed 2').reply(rows(row))
      expect(app.pages()).toBe(expected)
    }
  })

  test('gets a write that waits', async () => {
    const { dispatch, loadFeed, call, pages, like, more } = setupApp()
    await loadFeed(rows('a'))
    dispatch(pauseRequests())
    dispatch(like()({ id: 'b' }))
    more()
    await call('feed 2').reply(rows('b'))
    expect(pages()).toBe('a | b1')
  })
})

describe("the app's own change", () => {
  const addZ = (list: unknown[]) => void list.push(...rows('z'))

  test('is kept, with a write that is under it once, and a later one that comes off', async () => {
    const { api, dispatch, load, call, shown, like } = setupApp()
    const write = like()
    await load(rows('a', 'b'))
    dispatch(write({ id: 'a' }))
    dispatch(api.util.updateQueryData('list', 'all', addZ))
    const second = dispatch(write({ id: 'b' }))
    expect(shown()).toBe('a1 b1 z')
    second.abort()
    await call('send a').reply()
    expect(shown()).toBe('a1 b z')
  })

  test('does not keep a write that is cancelled before it starts', async () => {
    const { api, dispatch, load, call, shown, like } = setupApp()
    await load(rows('a'))
    dispatch(pauseRequests())
    const handle = dispatch(like()({ id: 'a' }))
    dispatch(api.util.updateQueryData('list', 'all', addZ))
    handle.abort()
    await call('list all').reply(rows('a', 'z'))
    expect(shown()).toBe('a z')
  })

  test("gives a new record that is under it the server's id, for the writes that follow", async () => {
    const { api, dispatch, load, call, shown, add, like } = setupApp()
    await load(rows('a'))
    dispatch(add({ creates: 'id' })({ id: 'x' }))
    dispatch(api.util.updateQueryData('list', 'all', addZ))
    dispatch(like()({ id: 'x' }))
    await call('send x').reply({ id: 'b' })
    expect(shown()).toBe('a b1 z')
  })

  test('does not make a retry show twice', async () => {
    const { api, store, dispatch, load, call, shown, like } = setupApp()
    const write = like()
    await load(rows('a'))
    dispatch(write({ id: 'a' }))
    dispatch(api.util.updateQueryData('list', 'all', addZ))
    await call('send a').fail(503)
    const observer = new WriteObserver(store, 'like')
    void observer.select(store.getState()).failed[0]!.retry()
    expect(shown()).toBe('a1 z')
  })

  test.each(['upsertQueryData', 'upsertQueryEntries'])(
    'by %s gets the writes that wait',
    async (way) => {
      const { api, dispatch, load, shown, like } = setupApp()
      await load(rows('a'))
      dispatch(pauseRequests())
      dispatch(like()({ id: 'a' }))
      for (const arg of ['all', 'new']) {
        const value = rows('a5')
        if (way === 'upsertQueryData') await dispatch(api.util.upsertQueryData('list', arg, value))
        else dispatch(api.util.upsertQueryEntries([{ endpointName: 'list', arg, value }]))
      }
      expect([shown(), shown('new')]).toEqual(['a6', 'a6'])
    },
  )

  test('by a listener, on a result that has just come, lands on the right row', async () => {
    const listener = createListenerMiddleware()
    const app = setupApp({ middleware: [listener.middleware] })
    const { api, endpoints, dispatch } = app
    const remove = createWrite('remove', endpoints.send, {
      optimisticUpdates: ({ id }, update) =>
        update(endpoints.list, (list) => list.filter((row) => row.id !== id)),
    })
    listener.startListening({
      matcher: api.endpoints.list.matchFulfilled,
      effect: () =>
        void dispatch(api.util.updateQueryData('list', 'all', (list) => void list[1]!.likes++)),
    })
    dispatch(pauseRequests())
    dispatch(remove({ id: 'a' }))
    await app.load(rows('a', 'b', 'c'))
    expect(app.shown()).toBe('b1 c')
  })
})

test.each(['before', 'after'])(
  'a write that is dispatched just %s a result reaches the reducers shows once',
  async (when) => {
    let onResult = () => {}
    const middleware: Middleware = () => (next) => (action) => {
      const isResult = app.api.endpoints.list.matchFulfilled(action)
      if (isResult && when === 'before') onResult()
      const result = next(action)
      if (isResult && when === 'after') onResult()
      return result
    }
    const app = setupApp({ middleware: [middleware] })
    const write = app.like()
    await app.load(rows('a'))
    app.dispatch(pauseRequests())
    app.dispatch(write({ id: 'a' }))
    onResult = () => void app.dispatch(write({ id: 'a', by: 10 }))
    app.refetch()
    await app.call('list all').reply(rows('a100'))
    expect(app.shown()).toBe('a111')
  },
)

test('clearRequests takes the writes off with no refetch', async () => {
  const { dispatch, load, count, shown, like } = setupApp({ hasTags: true })
  const write = like()
  await load(rows('a'))
  dispatch(write({ id: 'a' }))
  dispatch(write({ id: 'a' }))
  dispatch(clearRequests())
  expect(shown()).toBe('a')
  await tick(1000)
  expect(count('list all')).toBe(1)
})

test('a newer write that overwrites a failure in an entry takes it off the list', async () => {
  const { store, dispatch, load, call, set } = setupApp()
  const write = set()
  await load(rows('a3', 'b'))
  dispatch(write({ id: 'a', by: 5 }))
  await call('send a').fail(500)
  dispatch(write({ id: 'b', by: 3 }))
  expect(write.selectFailed(store.getState())).toHaveLength(1)
  dispatch(write({ id: 'a', by: 3 }))
  expect(write.selectFailed(store.getState())).toHaveLength(0)
})

test('a recipe that throws for a new result is reported, and the result shows', async () => {
  const { endpoints, dispatch, load, shown, errors } = setupApp()
  const write = createWrite('write', endpoints.send, {
    optimisticUpdates: (_, update) => update(endpoints.list, (list) => void list[5]!.likes++),
  })
  dispatch(pauseRequests())
  dispatch(write({ id: 'a' }))
  await load(rows('a'))
  expect([shown(), errors]).toEqual(['a', [expect.any(TypeError)]])
})
