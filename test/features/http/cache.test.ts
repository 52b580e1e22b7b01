import { expect, test } from '@jest/globals'
import { createRequest, fetchJson, refetchRequests } from 'redux-keep-latest'
import { setupStore } from '../../support/store'

test('outside a browser, fetch is given no cache mode', async () => {
  const seen: unknown[] = []
  const load = createRequest('load', (_: void, { signal, cache }) =>
    fetchJson('/', {
      signal,
      fetch: async (_, init) => (seen.push(cache, init.cache), new Response('1')),
    }),
  )
  const { dispatch } = setupStore()
  dispatch(refetchRequests())
  await dispatch(load()).unwrap()
  expect(seen).toEqual(['no-cache', undefined])
})
