/** @jest-environment jest-fixed-jsdom */
import { describe, expect, test } from '@jest/globals'
import { act } from '@testing-library/react'
import { createRequest, fetchJson, hedged, refetchRequests } from 'redux-keep-latest'
import type { FetchJsonInit, RequestApi } from 'redux-keep-latest'
import { createDraft } from 'redux-keep-latest/autosave'
import { useRequest } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook, withQuietConsole } from '../../support/hooks'
import { fire } from '../../support/page'
import { manualRequest, setupStore } from '../../support/store'

withFakeClock()
withQuietConsole()

function setup() {
  const manual = manualRequest({ keyBy: (id) => id })
  const modes = () => manual.calls.map(({ api }) => api.cache)
  return { ...setupStore(), ...manual, modes }
}

describe('api.cache', () => {
  test('is no-cache for a poll and for each kind of refetch, and not for a mount', async () => {
    const { store, request, call, modes } = setup()
    const options = { pollingInterval: 5000, refetchOnFocus: true, refetchOnReconnect: true }
    const hook = mountHook(store, () => useRequest(request, 'a', options))
    const causes = [
      () => advance(5000),
      () => act(() => fire('focus')),
      () => act(() => fire('online')),
      () => act(() => void hook.now().refetch()),
      () => act(() => void store.dispatch(refetchRequests())),
      () => mountHook(store, () => useRequest(request, 'a')),
    ]
    for (const cause of causes) {
      await act(() => call('a').resolve())
      await advance(2000)
      await cause()
    }
    expect(modes()).toEqual(['default', ...Array(5).fill('no-cache'), 'default'])
  })

  test('is no-cache after refetchRequests, also on a new key, until a run is fulfilled', async () => {
    const { dispatch, request, call, modes } = setup()
    dispatch(refetchRequests('search'))
    for (const ending of ['reject', 'resolve', 'resolve'] as const) {
      dispatch(request('a'))
      await call('a')[ending](new Error('Down').message)
    }
    dispatch(request('b'))
    expect(modes()).toEqual(['no-cache', 'no-cache', 'default', 'no-cache'])
  })

  test('stays so after a result that began before refetchRequests', async () => {
    const { dispatch, request, call, modes } = setup()
    for (let round = 0; round < 3; round++) {
      dispatch(request('a'))
      dispatch(refetchRequests('search:a'))
      await call('a').resolve()
    }
    dispatch(request('b'))
    expect(modes()).toEqual(['default', 'no-cache', 'no-cache', 'default'])
  })

  test('stays so for a key, however many others follow it', () => {
    const { dispatch, request, modes } = setup()
    for (let id = 0; id < 1100; id++) dispatch(refetchRequests(`search:${id}`))
    dispatch(request('0'))
    expect(modes()).toEqual(['no-cache'])
  })
})

describe('fetchJson', () => {
  function createClient(init?: FetchJsonInit) {
    const modes: unknown[] = []
    const fetch = (_: string, { cache }: RequestInit) => (
      modes.push(cache),
      new Promise<never>(() => {})
    )
    const handler = (_: unknown, { signal }: RequestApi) =>
      fetchJson<object>('/', { signal, fetch, ...init })
    return { modes, handler, ...setupStore() }
  }

  test.each<[FetchJsonInit, unknown]>([
    [{}, 'no-cache'],
    [{ method: 'get' }, 'no-cache'],
    [{ cache: 'force-cache' }, 'force-cache'],
    [{ json: {} }, undefined],
    [{ signal: new AbortController().signal }, undefined],
  ])("in a draft's load with %j sends %s", (init, expected) => {
    const { modes, handler, dispatch } = createClient(init)
    dispatch(createDraft('note', { load: handler, save: handler }).load(1)).abort()
    expect(modes).toEqual([expected])
  })

  test.each([
    [false, undefined],
    [true, 'no-cache'],
  ])("sends a hedge's second call with reload (stale: %s)", async (isStale, first) => {
    const { modes, handler, dispatch } = createClient()
    if (isStale) dispatch(refetchRequests())
    dispatch(createRequest('search', hedged(handler, { after: 300 }))('a'))
    await advance(300)
    expect(modes).toEqual([first, 'reload'])
  })
})
