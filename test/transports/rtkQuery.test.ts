import { expect, test } from '@jest/globals'
import { configureStore } from '@reduxjs/toolkit'
import { createRequestMiddleware } from 'redux-keep-latest'
import { api, search } from '../released/withRtkQuery'
import { withFakeClock } from '../support/clock'
import { withOwnOrigin } from '../support/server'
import { tick } from '../support/store'

const server = withOwnOrigin()
withFakeClock()

function setup() {
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (getDefault) =>
      getDefault().prepend(createRequestMiddleware()).concat(api.middleware),
  })
  return {
    dispatch: store.dispatch,
    cached: (q: string) => api.endpoints.airports.select(q)(store.getState()).data,
    /** Dispatches a search, and lets its debounce pass. */
    async type(q: string) {
      const handle = store.dispatch(search(q))
      await tick(150)
      return { handle }
    },
  }
}

const asked = () => server.exchanges.map(({ url }) => url.searchParams.get('q'))

test('only the running and the latest text reach the endpoint, and both are cached', async () => {
  const { dispatch, type, cached } = setup()
  dispatch(search('l'))
  await type('li')
  const first = await server.next()
  await type('lis')
  const { handle } = await type('lisb')
  first.reply(['LIM', 'LIS'])
  ;(await server.next()).reply(['LIS'])

  expect(await handle.unwrap()).toEqual(['LIS'])
  expect(asked()).toEqual(['li', 'lisb'])
  expect([cached('li'), cached('lisb')]).toEqual([['LIM', 'LIS'], ['LIS']])
})

test('a repeated search is answered from the cache, until RTK Query drops it', async () => {
  const { type, cached } = setup()
  const first = await type('lis')
  ;(await server.next()).reply(['LIS'])
  await first.handle

  expect(await (await type('lis')).handle.unwrap()).toEqual(['LIS'])
  expect(asked()).toEqual(['lis'])
  await tick(61_000)
  expect(cached('lis')).toBeUndefined()
})

test('a search joins the fetch that another subscriber began', async () => {
  const { dispatch, type } = setup()
  dispatch(api.endpoints.airports.initiate('lis'))
  const exchange = await server.next()
  const { handle } = await type('lis')
  exchange.reply(['LIS'])
  expect(await handle.unwrap()).toEqual(['LIS'])
  expect(asked()).toEqual(['lis'])
})

test('a timeout leaves the fetch to the subscriber that joined it', async () => {
  const { dispatch, type } = setup()
  const { handle } = await type('lis')
  const exchange = await server.next()
  const subscriber = dispatch(api.endpoints.airports.initiate('lis'))
  await tick(3000)
  expect(await handle).toMatchObject({ type: 'search/timeout' })
  exchange.reply(['LIS'])
  expect(await subscriber.unwrap()).toEqual(['LIS'])
})

test("a hung fetch ends at the base query's timeout, and can then be made again", async () => {
  const { type } = setup()
  await type('lis')
  const hung = await server.next()
  await tick(8000)
  await hung.closed()

  const { handle } = await type('lis')
  ;(await server.next()).reply(['LIS'])
  expect(await handle.unwrap()).toEqual(['LIS'])
})

test("the endpoint's status and body reach the action", async () => {
  const { handle } = await setup().type('x')
  ;(await server.next()).reply({ q: 'Too short' }, 400)
  expect(await handle).toMatchObject({
    type: 'search/rejected',
    error: { status: 400, body: { q: 'Too short' } },
  })
})
