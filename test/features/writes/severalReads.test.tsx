/** @jest-environment jest-fixed-jsdom */
import { describe, expect, jest, test } from '@jest/globals'
import { configureStore, type UnknownAction } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import {
  createRequest,
  createRequestMiddleware,
  createWrite,
  mergeRequests,
  requestsSlice,
} from 'redux-keep-latest'
import type { RequestsState } from 'redux-keep-latest'
import { useRequest } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook, withQuietConsole } from '../../support/hooks'
import { setupStore } from '../../support/store'
import { manual, setupList } from './app'
import { httpError, setupTracker } from './tracker'

withFakeClock()
withQuietConsole()

test.each([
  ['stays', undefined, ['false 2 2', 'true 1 1']],
  ['comes off', httpError(500), ['false 2 2', 'true 1 1', 'false 2 2']],
])(
  'a write shows on a page, in a list and in a count in one step, and %s',
  async (_, error, expected) => {
    const { store, dispatch, server, load, list, one, count, patch } = setupTracker()
    await load()
    const screens: string[] = []
    const look = () => {
      const state = store.getState()
      const screen = `${!!one.select(state, 1).data!.isClosed} ${list.select(state).data!.length} ${count.select(state).data}`
      if (screen !== screens.at(-1)) screens.push(screen)
    }
    look()
    store.subscribe(look)
    server.fail = () => error
    dispatch(patch({ id: 1, isClosed: true }))
    await advance(100)
    await load()
    expect(screens).toEqual(expected)
  },
)

test('every key that is named is refreshed, and the writes wait in one line', async () => {
  const { store, dispatch, actions, list, one, count, add, patch } = setupTracker()
  mountHook(store, () => [
    useRequest(list, ''),
    useRequest(one, 1),
    useRequest(one, 2),
    useRequest(count),
  ])
  await advance(100)
  actions.length = 0
  act(() => void dispatch(patch({ id: 1, isClosed: true })))
  await advance(100)
  const started = actions
    .filter(({ meta }) => meta.keepLatest === 'pending')
    .map(({ meta }) => meta.key)
  expect([started, add.key]).toEqual([['writes', 'one:1', 'list', 'count'], 'writes'])
})

test.each([
  [{ state: 'open' }, { state: 'open' }],
  [{ since: new Date(0) }, undefined],
])('after a prefetch for %j, a recipe gets %j', async (arg, expected) => {
  const { dispatch } = setupStore()
  const load = createRequest('load', (_: object) => 1)
  await dispatch(load(arg))
  const recipe = jest.fn((data: number, _: unknown) => data)
  dispatch(
    createWrite('write', () => 1, { optimisticUpdates: (_, update) => update(load, recipe) })(),
  )
  expect(recipe.mock.calls).toEqual([[1, expected]])
})

describe('data that is restored after a dispatch', () => {
  test.each(['no entry', 'a read from before', 'a read from after', 'a fulfilled write'])(
    'gets the write, with %s',
    async (what) => {
      const { load, add, writes } = setupList()
      const saved = {
        version: 1,
        keys: { list: { state: { status: 'fulfilled', data: ['a'] }, dataFrom: 'list' } },
      }
      const slice = (state: RequestsState | undefined, action: UnknownAction) =>
        action.type === 'restore'
          ? mergeRequests(state, saved)
          : requestsSlice.reducer(state, action)
      const { dispatch, getState } = configureStore({
        reducer: { keepLatest: slice },
        middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
      })
      if (/before|fulfilled/.test(what)) dispatch(load(1))
      dispatch(add('x'))
      if (/after/.test(what)) dispatch(load(1))
      if (/fulfilled/.test(what)) await writes.resolve()
      dispatch({ type: 'restore' })
      dispatch({ type: 'restore' })
      expect(load.select(getState()).data).toEqual(['a', 'x'])
    },
  )
})

test('each failure replays each other write at most once', async () => {
  const optimistic = jest.fn((list: string[], word: string) => void list.push(word))
  const { showList, send, add, writes, failed } = setupList({ optimistic })
  await showList()
  for (let index = 0; index < 30; index++) send(add(String(index)))
  for (let left = 29; left >= 0; left--) {
    optimistic.mockClear()
    await writes.reject()
    expect(optimistic).toHaveBeenCalledTimes(left)
  }
  expect(failed()).toHaveLength(30)
})

describe('writes in different lines', () => {
  type Cart = Record<string, number>
  async function warningsFor(
    older: (cart: Cart) => void,
    newer: (cart: Cart) => void,
    key?: string,
  ) {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined)
    const { dispatch } = setupStore()
    const cart = createRequest('cart', (): Cart => ({ tea: 1, jam: 1 }))
    const { handler } = manual<void, void>()
    await dispatch(cart())
    const debounced = { policy: 'keepLatest', key: 'item', debounce: 500 } as const
    dispatch(
      createWrite('setQuantity', handler, { updates: cart, optimistic: older, ...debounced })(),
    )
    dispatch(createWrite('remove', handler, { updates: cart, optimistic: newer, key })())
    return warn.mock.calls.flat()
  }
  const remove = (cart: Cart) => void delete cart.tea

  test.each([
    (cart: Cart) => void (cart.tea = 3),
    (cart: Cart) => void (cart.tea && (cart.tea = 3)),
  ])('are named in development if their order matters', async (set) => {
    expect(await warningsFor(set, remove)).toEqual([
      expect.stringMatching(/"setQuantity" and "remove".*same key/),
    ])
  })

  test('are not, for different records or with one key', async () => {
    expect(await warningsFor((cart) => void (cart.jam = 3), remove)).toEqual([])
    expect(await warningsFor((cart) => void (cart.tea = 3), remove, 'item')).toEqual([])
  })
})

describe('a mistake is named', () => {
  const read = createRequest('read', (id: number) => id)
  const nothing = () => undefined

  test.each([
    [{ optimisticUpdates: nothing, updates: read }, /both optimisticUpdates and updates/],
    [{ optimisticUpdates: nothing, policy: 'keepLatest' }, /would replace that of another/],
    [{ creates: 'id', policy: 'takeLeading' }, /add\.creates needs the policy enqueue/],
    [{ creates: true }, /add\.creates must be of type string/],
    [{ confirmLeave: 0 }, /add\.confirmLeave must be true or false/],
  ])('in options %#', (options, message) => {
    expect(() => createWrite('add', () => 1, options as never)).toThrow(message)
  })

  test.each<[unknown[], RegExp]>([
    [[read, 1, nothing], /Give read a keyBy, or call update\(read, recipe\)/],
    [[read(1), nothing], /first argument of update in add must be what createRequest returns/],
    [[read, 1], /last argument of update in add must be a recipe/],
  ])('in a call of update %#, and nothing is sent', (args, message) => {
    const { dispatch, log } = setupStore()
    const add = createWrite('add', () => 1, {
      optimisticUpdates: (_, update) => Reflect.apply(update, null, args),
    })
    expect(() => dispatch(add())).toThrow(message)
    expect(log()).toEqual([])
  })
})

test('a timeout names the write, and not its line', async () => {
  const { send, add } = setupList()
  const handle = send(add('x'))
  await advance(8000)
  await expect(handle.unwrap()).rejects.toThrow('Request "add" exceeded its timeout of 8000 ms')
})

test('an async optimisticUpdates is refused, since its updates would come too late', () => {
  const { dispatch } = setupTracker()
  const late = createWrite('late', () => 1, { optimisticUpdates: async () => {} })
  expect(() => dispatch(late())).toThrow('Remove async')
})
