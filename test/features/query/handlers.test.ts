import { describe, expect, test } from '@jest/globals'
import { configureStore } from '@reduxjs/toolkit'
import { createRequest, createRequestMiddleware, createWrite } from 'redux-keep-latest'
import { pauseRequests, refetchRequests } from 'redux-keep-latest'
import { createDraft } from 'redux-keep-latest/autosave'
import { fromApi } from 'redux-keep-latest/query'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { rows, setupApp } from './app'

withFakeClock()

function setup(...options: Parameters<typeof setupApp>) {
  const app = setupApp(...options)
  return { ...app, read: createRequest('read', app.endpoints.list, { timeout: 1000 }) }
}

describe('a query', () => {
  test('answers from the cache, which forgets it as usual', async () => {
    const { dispatch, read, call, count, shown } = setup()
    dispatch(read('all'))
    await call('list all').reply(rows('a'))
    expect([await dispatch(read('all')).unwrap(), count('list all')]).toEqual([rows('a'), 1])
    await tick(61_000)
    expect(shown()).toBeUndefined()
  })

  test('fetches if the cache holds an error beside old data', async () => {
    const { dispatch, read, load, call, refetch } = setup()
    await load(rows('a'))
    refetch()
    await call('list all').fail(500)
    const handle = dispatch(read('all'))
    await call('list all').reply(rows('b'))
    expect(await handle.unwrap()).toEqual(rows('b'))
  })

  test('that must be fresh does not take the fetch that is under way', async () => {
    const { dispatch, read, watch, call } = setup()
    void watch()
    dispatch(refetchRequests('read'))
    const handle = dispatch(read('all'))
    await call('list all').reply(rows('a'))
    await call('list all').reply(rows('b'))
    expect(await handle.unwrap()).toEqual(rows('b'))
  })

  test.each(['delayed', 'immediately'] as const)(
    'has a result when it is invalidated in flight: %s',
    async (invalidationBehavior) => {
      const { api, dispatch, read, call } = setup({ hasTags: true, invalidationBehavior })
      const handle = dispatch(read('all'))
      dispatch(api.util.invalidateTags(['Row']))
      await call('list all').reply(rows('a'))
      expect(await handle.unwrap()).toEqual(rows('a'))
    },
  )

  test('has no open write in its result, even one that the app has patched over', async () => {
    const { api, dispatch, read, load, call, like } = setup()
    await load(rows('a'))
    dispatch(pauseRequests('writes'))
    dispatch(like()({ id: 'a' }))
    expect(await dispatch(read('all')).unwrap()).toEqual(rows('a'))

    dispatch(api.util.updateQueryData('list', 'all', (list) => [...list, ...rows('z')]))
    const handle = dispatch(read('all'))
    await call('list all').reply(rows('a', 'z'))
    expect(await handle.unwrap()).toEqual(rows('a', 'z'))
  })

  test('fetches an entry that a write has made stale', async () => {
    const { dispatch, read, load, call, like } = setup()
    ;(await load(rows('a')))()
    dispatch(like()({ id: 'a' }))
    await call('send a').reply()
    const handle = dispatch(read('all'))
    await call('list all').reply(rows('a1', 'b'))
    expect(await handle.unwrap()).toEqual(rows('a1', 'b'))
  })

  test('gives all pages of an infinite query, and all that merge has gathered', async () => {
    const { endpoints, dispatch, loadFeed, call, more } = setup()
    await loadFeed(rows('a'))
    more()
    const feed = dispatch(createRequest('feed', endpoints.feed)())
    await call('feed 2').reply(rows('b'))
    expect((await feed.unwrap()).pages).toEqual([rows('a'), rows('b')])

    const merged = createRequest('merged', endpoints.merged)
    dispatch(merged(1))
    await call('merged 1').reply(['a'])
    const handle = dispatch(merged(2))
    await call('merged 2').reply(['b'])
    expect(await handle.unwrap()).toEqual(['a', 'b'])
  })

  test('fails when its entry is reset', async () => {
    const { api, dispatch, read } = setup()
    const handle = dispatch(read('all'))
    dispatch(api.util.resetApiState())
    expect(await handle).toMatchObject({ type: 'read/rejected', error: { name: 'AbortError' } })
  })
})

describe('an abort or a timeout', () => {
  test('closes the connection, and the next request opens another', async () => {
    const { dispatch, read, call } = setup()
    dispatch(read('all'))
    const first = call('list all')
    const handle = dispatch(read('all'))
    await tick(1000)
    expect(first.signal.aborted).toBe(true)
    await call('list all').reply(rows('a'))
    expect(await handle.unwrap()).toEqual(rows('a'))
  })

  test('closes it only when the last request has left', () => {
    const { endpoints, dispatch, read, call } = setup()
    const handles = [dispatch(read('all')), dispatch(createRequest('two', endpoints.list)('all'))]
    const states = handles.map((handle) => (handle.abort(), call('list all').signal.aborted))
    expect(states).toEqual([false, true])
  })

  test.each(['hook', 'prefetch', 'opener'])('leaves it to a %s', async (other) => {
    const { api, dispatch, read, watch, call, shown } = setup()
    const prefetch = () => void dispatch(api.util.prefetch('list', 'all'))
    if (other === 'opener') prefetch()
    const handle = dispatch(read('all'))
    if (other === 'hook') void watch()
    if (other === 'prefetch') prefetch()
    handle.abort()
    await call('list all').reply(rows('a'))
    expect(shown()).toBe('a')
  })

  test.each([0, 1000])('leaves no AbortError for a hook that mounts %i ms later', async (ms) => {
    const { api, store, dispatch, read, load, watch, call } = setup()
    ;(await load(rows('a')))()
    dispatch(refetchRequests('read'))
    dispatch(read('all')).abort()
    if (ms) await tick(ms)
    void watch()
    await tick()
    await call('list all').reply(rows('b'))
    expect(api.endpoints.list.select('all')(store.getState())).toMatchObject({
      isError: false,
      data: rows('b'),
    })
  })

  test('keeps a handler from sending its next mutation', async () => {
    const { endpoints, dispatch, count } = setup()
    const write = createWrite('write', async (id: string, api) => {
      await Promise.resolve()
      return endpoints.send({ id }, api)
    })
    dispatch(write('a')).abort()
    await tick()
    expect(count('send a')).toBe(0)
  })

  test("closes a mutation's", () => {
    const { dispatch, like, call } = setup()
    dispatch(like()({ id: 'a' })).abort()
    expect(call('send a').signal.aborted).toBe(true)
  })
})

describe('a mutation', () => {
  test('gives its result, and leaves none in the state', async () => {
    const { store, dispatch, like, call } = setup()
    const handle = dispatch(like()({ id: 'a' }))
    await call('send a').reply(rows('a1')[0])
    expect([await handle.unwrap(), store.getState().api.mutations]).toEqual([rows('a1')[0], {}])
  })

  test('that resetApiState aborts is listed as failed, and not retried', async () => {
    const { api, store, dispatch, like, count } = setup()
    const write = like({ retry: { limit: 5, when: () => true } })
    dispatch(write({ id: 'a' }))
    dispatch(api.util.resetApiState())
    await tick(60_000)
    expect(count('send a')).toBe(1)
    expect(write.selectFailed(store.getState())).toMatchObject([
      { error: { name: 'AbortError', message: expect.stringContaining('resetApiState') } },
    ])
  })
})

test('a draft over an endpoint pair finds a conflict behind the cache', async () => {
  const { api, endpoints, store, dispatch, call, count } = setup()
  const draft = createDraft('draft', {
    load: endpoints.row,
    save: ({ id, changes }, handlerApi) => endpoints.send({ id, by: changes.likes }, handlerApi),
  })
  void dispatch(api.endpoints.row.initiate('a'))
  await call('row a').reply(rows('a1')[0])
  dispatch(draft.load('a'))
  await call('row a').reply(rows('a2')[0])
  await tick(11_000)
  dispatch(draft.edit('a', { likes: 3 }))
  await tick(2000)
  await call('row a').reply(rows('a9')[0])
  await tick(2000)
  expect(draft.select(store.getState(), 'a').conflicts).toMatchObject([
    { field: 'likes', mine: 3, theirs: 9 },
  ])
  expect(count('send a')).toBe(0)
})

test('an endpoint that is injected later works, even if it was named before', async () => {
  const { api, dispatch, call } = setup()
  const early = createRequest('early', fromApi(api as ReturnType<typeof inject>).late)
  const inject = () =>
    api.injectEndpoints({
      endpoints: (build) => ({ late: build.query<number, void>({ query: () => 'late' }) }),
    })
  await expect(dispatch(early()).unwrap()).rejects.toThrow('"api" has no endpoint "late"')
  inject()
  const handle = dispatch(early())
  await call('late').reply(7)
  expect(await handle.unwrap()).toBe(7)
})

describe('a mistake gets a clear error:', () => {
  test('something that is no api, or that of an older RTK', () => {
    expect(() => fromApi(undefined as never)).toThrow('must be what createApi returns')
    const { api } = setup()
    expect(() => fromApi({ ...api, util: {} })).toThrow('needs @reduxjs/toolkit 2.15')
  })

  test.each([
    ['merged', 'write cannot update "merged", because its merge'],
    ['send', 'write cannot update "send", which is a mutation'],
  ] as const)('an update of %s', (name, message) => {
    const { endpoints, dispatch } = setup()
    const write = createWrite('write', () => null, {
      optimisticUpdates: (_, update) => update(endpoints[name] as never, () => undefined),
    })
    expect(() => dispatch(write())).toThrow(message)
  })

  test("a call without the handler's second argument", () => {
    expect(() => setup().endpoints.list('all', undefined as never)).toThrow(
      'The second argument of list',
    )
  })

  test("a store without the api's middleware", async () => {
    const { api, read, like } = setup()
    const { dispatch } = configureStore({
      reducer: { api: api.reducer },
      middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
    })
    await expect(dispatch(read('all')).unwrap()).rejects.toThrow('Add the middleware of RTK Query')
    await expect(dispatch(like()({ id: 'a' })).unwrap()).rejects.toThrow('Add the middleware')
  })
})
