import { createTRPCClient, httpBatchLink } from '@trpc/client'
import { initTRPC, TRPCError } from '@trpc/server'
import { nodeHTTPRequestHandler } from '@trpc/server/adapters/node-http'
import { expect, test } from '@jest/globals'
import { createRequest } from 'redux-keep-latest'
import superagent from 'superagent'
import { send } from '../released/withSuperagent'
import { withServer } from '../support/server'
import { setupStore } from '../support/store'
import { clients, secret } from './clients'

const server = withServer()

test('each call of a tRPC batch fails with its own status', async () => {
  const { router, procedure } = initTRPC.create()
  const failing = (code: TRPCError['code']) =>
    procedure.query(() => Promise.reject(new TRPCError({ code })))
  const routes = router({ gone: failing('NOT_FOUND'), busy: failing('SERVICE_UNAVAILABLE') })
  const trpc = createTRPCClient<typeof routes>({ links: [httpBatchLink({ url: server.origin })] })

  const { dispatch } = setupStore()
  const names = ['gone', 'busy'] as const
  const handles = names.map((name) => dispatch(createRequest(name, () => trpc[name].query())()))
  const { request: req, response: res, url } = await server.next()
  await nodeHTTPRequestHandler({ router: routes, req, res, path: url.pathname.slice(1) })

  expect(await Promise.all(handles)).toMatchObject([
    { error: { status: 404, body: { code: 'NOT_FOUND' } } },
    { error: { status: 503, body: { code: 'SERVICE_UNAVAILABLE' } } },
  ])
  expect(res.statusCode).toBe(207)
})

test("GraphQL errors in a 200 are final, and keep the server's words but no variables", async () => {
  const { call } = clients['graphql-request']!
  const load = createRequest('load', (_: void, { signal }) => call(server.origin, signal), {
    retry: 1,
  })
  const handle = setupStore().dispatch(load())
  const reply = { data: null, errors: [{ message: 'Did you mean "airport"?' }] }
  ;(await server.next()).reply(reply)

  expect(await handle).toMatchObject({
    type: 'load/rejected',
    error: { message: 'Did you mean "airport"?', status: 200, body: JSON.stringify(reply) },
  })
  expect(JSON.stringify(await handle)).not.toContain(secret)
  await expect(handle.unwrap()).rejects.toThrow(secret)
})

test('superagent sends nothing once the signal has aborted', async () => {
  await expect(send(superagent.post(server.origin), AbortSignal.abort('late'))).rejects.toBe('late')
  expect(server.exchanges).toEqual([])
})
