import { describe, expect, jest, test } from '@jest/globals'
import ky, { type Options } from 'ky'
import { createRequest } from 'redux-keep-latest'
import { search } from '../released/withKy'
import { withFakeClock } from '../support/clock'
import { until, withOwnOrigin } from '../support/server'
import { setupStore, tick } from '../support/store'

const server = withOwnOrigin()
withFakeClock()

describe('set up as in the docs', () => {
  test('the body of an error reaches the action', async () => {
    const handle = setupStore().dispatch(search('x'))
    ;(await server.next()).reply({ q: 'Too short' }, 400)
    expect(await handle).toMatchObject({
      error: { name: 'HTTPError', status: 400, body: '{"q":"Too short"}' },
    })
  })

  test('an error whose body stalls does not keep its socket', async () => {
    const handle = setupStore().dispatch(search('lis', { retry: 0 }))
    const exchange = await server.next()
    // No buffer holds this much, so once it is written ky has seen the status.
    const body = exchange.response.writeHead(500)
    await new Promise((resolve) => body.write(' '.repeat(16_000_000), resolve))
    await tick(8000)
    await exchange.closed()
    expect(await handle).toMatchObject({ type: 'search/timeout' })
  })

  test("only the request's own retries are made", async () => {
    const { dispatch, actions } = setupStore()
    const handle = dispatch(search('lis', { retry: 1 }))
    ;(await server.next()).reply({}, 503)
    await until(() => actions.some(search.retrying.match))
    await tick(300)
    ;(await server.next()).reply({}, 503)
    expect(await handle).toMatchObject({ type: 'search/rejected', error: { status: 503 } })
  })

  test("only the request's own timeout applies", async () => {
    const handle = setupStore().dispatch(search('lis', { timeout: 60_000 }))
    const exchange = await server.next()
    await tick(59_000)
    exchange.reply(['LIS'])
    expect(await handle.unwrap()).toEqual(['LIS'])
  })
})

describe("with ky's defaults", () => {
  function start(options?: Options) {
    const load = createRequest(
      'load',
      (_: void, { signal }) => ky.get('/', { signal, ...options }).json(),
      { timeout: 60_000 },
    )
    const { dispatch, log } = setupStore()
    return { handle: dispatch(load()), log }
  }

  test('its timeout of 10 s ends the request as rejected', async () => {
    const { handle } = start()
    await server.next()
    await tick(10_000)
    expect(await handle).toMatchObject({ type: 'load/rejected', error: { name: 'TimeoutError' } })
  })

  test('it retries twice inside one attempt, unannounced', async () => {
    const { handle, log } = start({ retry: { delay: () => 0 } })
    for (let count = 1; count <= 3; count++) {
      await until(() => {
        jest.advanceTimersByTime(0)
        return server.exchanges.length === count
      })
      ;(await server.next()).reply({}, 500)
    }
    await handle
    expect(log()).toEqual(['request', 'pending', 'rejected'])
  })

  test("an error's body is left unread, and the query that it quotes stays out of the action", async () => {
    const { handle } = start({ searchParams: { token: 'hunter2' } })
    ;(await server.next()).reply({ q: 'Too short' }, 400)
    expect(await handle).not.toHaveProperty('error.body')
    expect(JSON.stringify(await handle)).not.toContain('hunter2')
    await expect(handle.unwrap()).rejects.toThrow('hunter2')
  })
})
