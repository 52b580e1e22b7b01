/** @jest-environment jest-fixed-jsdom */
// Which data a hook trusts, and which events and neighbours it leaves alone.

import { describe, expect, jest, test } from '@jest/globals'
import { configureStore } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import {
  createRequest,
  createRequestMiddleware,
  refetchRequests,
  requestsSlice,
  restoreRequests,
} from 'redux-keep-latest'
import { useLazyRequest, useRequest, useRequestStatus } from 'redux-keep-latest/react'
import { findObserved } from '../../../src/features/hooks/registry'
import { shareUnchanged } from '../../../src/features/hooks/share'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook, withQuietConsole } from '../../support/hooks'
import { fire } from '../../support/page'
import { manualRequest, setupStore } from '../../support/store'

withFakeClock()
const { takeErrors } = withQuietConsole()

describe('with refetchOnMount off, a mount runs', () => {
  test('where the only data is that of another request on the key', async () => {
    const { store } = setupStore()
    const { request, calls } = manualRequest()
    await store.dispatch(createRequest('other', () => 'theirs', { key: 'search' })())
    mountHook(store, () => useRequest(request, 'a', { refetchOnMount: false }))
    expect(calls).toHaveLength(1)
  })

  test('where the data is stale, and shows it as no answer to its argument', async () => {
    const { store, dispatch } = setupStore()
    const { request, call, calls } = manualRequest()
    dispatch(request('b'))
    await call('b').resolve()
    dispatch(refetchRequests())
    const hook = mountHook(store, () => useRequest(request, 'a', { refetchOnMount: false }))
    expect(calls).toHaveLength(2)
    expect(hook.commits.map(({ currentData }) => currentData)).not.toContain('result b')
  })
})

test('refetchOnReconnect runs nothing when the connection goes', async () => {
  const { store } = setupStore()
  const { request, call, calls } = manualRequest()
  mountHook(store, () => useRequest(request, 'a', { refetchOnReconnect: true }))
  await act(() => call('a').resolve())
  act(() => fire('offline'))
  expect(calls).toHaveLength(1)
})

test('a hook still hears the page after a neighbour on its key has gone', async () => {
  const { store } = setupStore()
  const { request, call, calls } = manualRequest()
  mountHook(store, () => useRequest(request, 'a', { refetchOnFocus: true }))
  await act(() => call('a').resolve())
  mountHook(store, () => useRequest(request, 'a', { refetchOnMount: false })).unmount()
  await advance()
  act(() => fire('focus'))
  expect(calls).toHaveLength(2)
})

test('a refetch of a scope reaches the hooks that are left in it', async () => {
  const { store, dispatch } = setupStore()
  const { request, call, calls } = manualRequest({ keyBy: (id) => id })
  const [first] = ['a', 'b'].map((id) => mountHook(store, () => useRequest(request, id)))
  await act(() => call('b').resolve())
  first!.unmount()
  await advance()
  act(() => void dispatch(refetchRequests('search')))
  expect(calls.map(({ arg }) => arg)).toEqual(['a', 'b', 'b'])
})

test('a key is no longer observed once its last hook has gone', async () => {
  const { store } = setupStore()
  const { request } = manualRequest()
  const hook = mountHook(store, () => useRequestStatus(request))
  expect(findObserved(store, 'search')).toBeDefined()
  hook.unmount()
  await advance()
  expect(findObserved(store, 'search')).toBeUndefined()
})

test("under takeLeading, a hook's refetch is dropped while its request runs", async () => {
  const { store } = setupStore()
  const { request, call, calls } = manualRequest({ policy: 'takeLeading' })
  const hook = mountHook(store, () => useRequest(request, 'a'))
  act(() => void hook.now().refetch())
  await act(() => call('a').resolve())
  expect(calls).toHaveLength(1)
})

test('two components that run a request with one argument get no warning', async () => {
  const warn = jest.spyOn(console, 'warn')
  const { store } = setupStore()
  const { request } = manualRequest({ debounce: 100 })
  const hooks = [1, 2].map(() => mountHook(store, () => useLazyRequest(request)))
  for (const hook of hooks) act(() => void hook.now()[0]('a'))
  await advance()
  expect(warn).not.toHaveBeenCalled()
})

test.each([
  ['a field that has gone', { a: 1 }, { a: 1, b: 2 }],
  ['a list that is shorter', [1], [1, 2]],
  ['a list in place of a record', [], {}],
  ['a record in place of a list', {}, []],
  ['a map in place of a record', new Map([[1, 2]]), {}],
  ['a record in place of a map', {}, new Map([[1, 2]])],
  ['a number in place of a record', 1, {}],
])('%s is not taken for what was shown', (_, next, shown) => {
  expect(shareUnchanged(next, shown)).toBe(next)
})

describe('keepPreviousData', () => {
  const byId = { keyBy: (id: string) => id }

  test('shows nothing of another request', async () => {
    const { store } = setupStore()
    const [users, posts] = [manualRequest(byId, 'user'), manualRequest(byId, 'post')]
    const hook = mountHook(
      store,
      ({ request, id }) => useRequest(request, id, { keepPreviousData: true }),
      { request: users.request, id: 'a' },
    )
    await act(() => users.call('a').resolve())
    hook.rerender({ request: posts.request, id: 'b' })
    expect(hook.now().data).toBeUndefined()
  })

  test('ends with a result that is empty', async () => {
    const { store } = setupStore()
    const request = createRequest('user', (id: string) => (id === 'a' ? 'Ada' : undefined), byId)
    const hook = mountHook(store, (id) => useRequest(request, id, { keepPreviousData: true }), 'a')
    await advance()
    hook.rerender('b')
    expect(hook.now().data).toBe('Ada')
    await advance()
    expect(hook.now()).toMatchObject({ status: 'fulfilled', data: undefined })
  })
})

describe('a run that a hook has left behind on a watched key', () => {
  async function setup() {
    const { store } = setupStore()
    const manual = manualRequest()
    const other = manualRequest({ key: 'search' }, 'other')
    const mount = (request = manual.request, arg = 'a') =>
      mountHook(store, () => useRequest(request, arg))
    mountHook(store, () => useRequest(other.request, 'a', { refetchOnMount: false }))
    await act(() => other.call('a').resolve())
    mount().unmount()
    await advance()
    await act(() => manual.call('a').resolve())
    return { ...manual, mount }
  }

  test('serves the next mount, and only that', async () => {
    const { mount, calls } = await setup()
    mount()
    expect(calls).toHaveLength(1)
    mount()
    expect(calls).toHaveLength(2)
  })

  test('serves no other request', async () => {
    const { mount } = await setup()
    const third = manualRequest({ key: 'search' }, 'third')
    mount(third.request)
    expect(third.calls).toHaveLength(1)
  })
})

test('a poll stops when its function gives way to 0', async () => {
  const { store } = setupStore()
  const { request, call, calls } = manualRequest()
  const hook = mountHook(
    store,
    (isOn) => useRequest(request, 'a', { pollingInterval: isOn ? () => 1000 : 0 }),
    true as boolean,
  )
  await act(() => call('a').resolve())
  hook.rerender(false)
  await advance(5000)
  expect(calls).toHaveLength(1)
})

test.each([
  ['has a keyBy', { keyBy: () => 'one', debounce: 100 }],
  ['drops the second', { policy: 'takeLeading' } as const],
])("two components' runs get no advice to add a keyBy where the request %s", async (_, options) => {
  const warn = jest.spyOn(console, 'warn')
  const { store } = setupStore()
  const { request, calls } = manualRequest(options)
  for (const arg of 'ab') {
    const hook = mountHook(store, () => useLazyRequest(request))
    act(() => void hook.now()[0](arg))
  }
  await advance(100)
  await act(() => calls[0]!.resolve())
  expect(warn).not.toHaveBeenCalled()
})

test('useRequestStatus names itself when it is given no request', () => {
  expect(() => mountHook(setupStore().store, () => useRequestStatus(undefined as never))).toThrow(
    'The first argument of useRequestStatus',
  )
  // React 18 also logs what a component throws.
  takeErrors()
})

test.each(['debonce', 'maxQueue'])('a hook that is skipped still refuses the option %s', (name) => {
  const { request } = manualRequest()
  const useWrong = () => useRequest(request, 'a', { skip: true, [name]: 1 })
  expect(() => mountHook(setupStore().store, useWrong)).toThrow(name)
  takeErrors()
})

test('a result may be spread in the first render', async () => {
  const { request, call } = manualRequest()
  const hook = mountHook(setupStore().store, () => ({ ...useRequest(request, 'a') }))
  await act(() => call('a').reject(new Error('Down')))
  expect(hook.now().lastError?.message).toBe('Down')
})

test('once its last key is forgotten, nothing listens to the store', async () => {
  const { store } = setupStore()
  const { request, call } = manualRequest()
  const { subscribe } = store
  let listeners = 0
  store.subscribe = (listener) => {
    const stop = subscribe(listener)
    listeners++
    return () => (listeners--, stop())
  }
  const hook = mountHook(store, () => useRequest(request, 'a', { forgetAfter: 100 }))
  await act(() => call('a').resolve())
  hook.unmount()
  await advance(100)
  expect(listeners).toBe(0)
})

test('a lazy hook that is given another store follows its runs there', async () => {
  const { request, call } = manualRequest()
  const hook = mountHook(setupStore().store, () => useLazyRequest(request))
  act(() => void hook.now()[0]('a'))
  hook.rerender(undefined, setupStore().store)
  await act(() => call('a').resolve())
  const commits = hook.commits.length
  act(() => void hook.now()[0]('b'))
  await act(() => call('b').resolve())
  expect(hook.commits.slice(commits).map(([, { status }]) => status)).toEqual([
    'pending',
    'fulfilled',
  ])
})

test("a run that its own component aborts is not said to be replaced by another's", async () => {
  const warn = jest.spyOn(console, 'warn')
  const { store } = setupStore()
  const { request } = manualRequest()
  const [first] = ['a', 'b'].map((arg) => {
    const hook = mountHook(store, () => useLazyRequest(request))
    let handle: { abort: () => void } | undefined
    act(() => void (handle = hook.now()[0](arg)))
    return handle!
  })
  act(() => first!.abort())
  await advance()
  expect(warn).not.toHaveBeenCalled()
})

test('keepPreviousData shows restored data that names no request', () => {
  const saved = {
    version: 1,
    keys: { 'search:a': { state: { status: 'fulfilled', data: 'old' } } },
  }
  const store = configureStore({
    reducer: { keepLatest: requestsSlice.reducer },
    preloadedState: { keepLatest: restoreRequests(saved) },
    middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
  })
  const { request } = manualRequest({ keyBy: (id) => id })
  const hook = mountHook(store, (id) => useRequest(request, id, { keepPreviousData: true }), 'a')
  hook.rerender('b')
  expect(hook.now().data).toBe('old')
})
