// An endpoint's failures beside those of `fetchJson`, against a real server.

import { expect, test } from '@jest/globals'
import { configureStore } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery, type FetchBaseQueryError } from '@reduxjs/toolkit/query'
import { createRequest, createRequestMiddleware, fetchJson } from 'redux-keep-latest'
import type { RequestError, RequestHandler } from 'redux-keep-latest'
import { fromApi } from 'redux-keep-latest/query'
import { withServer, type Exchange } from '../../support/server'

const server = withServer()

function setup(transformErrorResponse?: (error: FetchBaseQueryError) => unknown) {
  const definition = { query: () => '/', transformErrorResponse }
  const api = createApi({
    baseQuery: fetchBaseQuery({ baseUrl: server.origin }),
    keepUnusedDataFor: 0,
    endpoints: (build) => ({
      query: build.query<unknown, void>(definition),
      mutation: build.mutation<unknown, void>(definition),
    }),
  })
  const { dispatch } = configureStore({
    reducer: { api: api.reducer },
    middleware: (getDefault) =>
      getDefault({ immutableCheck: false, serializableCheck: false })
        .prepend(createRequestMiddleware({ warnings: false }))
        .concat(api.middleware),
  })
  const start = (handler: RequestHandler<unknown, void>) =>
    dispatch(createRequest('call', handler)())
  async function errorOf(
    handler: RequestHandler<unknown, void>,
    answer: (exchange: Exchange) => void,
  ) {
    const handle = start(handler)
    answer(await server.next())
    const { status, body, retryAfter } = ((await handle) as { error: RequestError }).error
    return { status, body, retryAfter }
  }
  return { endpoints: fromApi(api), start, errorOf }
}

const html = (status: number) => (exchange: Exchange) =>
  exchange.response.writeHead(status, { 'content-type': 'text/html' }).end('<p>Hello')

const answers: [string, (exchange: Exchange) => void][] = [
  ['a 422', ({ reply }) => reply({ title: 'Too long' }, 422)],
  ['a 429 with Retry-After', ({ reply }) => reply({ wait: true }, 429, { 'retry-after': '3' })],
  ["a proxy's 502 page", html(502)],
  ['a login page', html(200)],
  ['a broken connection', ({ request }) => request.socket.destroy()],
  [
    'a body that breaks off',
    ({ response }) => response.writeHead(200).write('[', () => response.destroy()),
  ],
]

test.each(answers)('%s fails as it does with fetchJson', async (_, answer) => {
  const { endpoints, errorOf } = setup()
  const expected = await errorOf((_arg, { signal }) => fetchJson(server.origin, { signal }), answer)
  expect(await errorOf(endpoints.query, answer)).toEqual(expected)
  expect(await errorOf(endpoints.mutation, answer)).toEqual(expected)
})

test.each(answers)(
  '%s keeps its status and wait behind transformErrorResponse',
  async (_, answer) => {
    const { endpoints, errorOf } = setup((error) => error.data)
    const expected = await errorOf(
      (_arg, { signal }) => fetchJson(server.origin, { signal }),
      answer,
    )
    const error = await errorOf(endpoints.mutation, answer)
    expect({ ...error, body: error.body || undefined }).toEqual(expected)
  },
)

test("the response's status wins over one in the transformed error", async () => {
  const { endpoints, errorOf } = setup(() => ({ status: 7, message: 'No' }))
  expect(await errorOf(endpoints.query, ({ reply }) => reply({}, 403))).toEqual({
    status: 403,
    body: { status: 7, message: 'No' },
  })
})

test.each(['query', 'mutation'] as const)('an abort closes the socket of a %s', async (name) => {
  const { endpoints, start } = setup()
  const handle = start(endpoints[name])
  const exchange = await server.next()
  handle.abort()
  await exchange.closed()
  expect(await handle).toMatchObject({ type: 'call/aborted' })
})
