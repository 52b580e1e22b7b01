import './reactNativeGlobals'
import { describe, expect, jest, test } from '@jest/globals'
import { abortRequests, createRequest, fetchJson, pauseWhileOffline } from 'redux-keep-latest'
import { whenIdle, type FetchJsonInit, type RequestOptions } from 'redux-keep-latest'
import { withFakeClock } from '../support/clock'
import { closedOrigin, until, withServer } from '../support/server'
import { manualRequest, setupStore, tick } from '../support/store'

const server = withServer()
withFakeClock()

test('the platform lacks what React Native lacks', () => {
  const controller = new AbortController()
  controller.abort(new Error('Lost'))
  expect(controller.signal).not.toHaveProperty('reason')
  expect(controller.signal).not.toHaveProperty('throwIfAborted')
  expect(AbortSignal).not.toHaveProperty('any')
  expect(AbortSignal).not.toHaveProperty('timeout')
  expect([typeof DOMException, typeof TextDecoder, typeof URLSearchParams]).toEqual(
    Array(3).fill('undefined'),
  )
})

describe('requests', () => {
  test.each<[string, RequestOptions<string>, string]>([
    ['timeout a timeout', { timeout: 100 }, 'TimeoutError'],
    ['timeout a idle', { idleTimeout: 100 }, 'TimeoutError'],
    ['timeout a deadline', { deadline: 100 }, 'TimeoutError'],
    ['aborted a preempted', { preemptAfter: 100 }, 'AbortError'],
    ['aborted a superseded', { policy: 'takeLatest' }, 'AbortError'],
  ])('"%s" aborts the signal, a delay and unwrap', async (line, options, name) => {
    const { dispatch, log, errors } = setupStore()
    const { request, call } = manualRequest(options)
    const handle = dispatch(request('a'))
    const { signal, delay } = call('a').api
    const waiting = delay(1000)
    await tick(50)
    dispatch(request('b'))
    await tick(50)

    expect(log()).toEqual(['request a', 'pending a', 'request b', line, 'pending b'])
    expect(signal.aborted).toBe(true)
    await expect(waiting).rejects.toMatchObject({ name })
    await expect(delay(1)).rejects.toMatchObject({ name })
    await expect(handle.unwrap()).rejects.toMatchObject({ name })
    expect(errors).toEqual([])
  })

  test("a caller's signal cancels, before or after dispatch", async () => {
    const { dispatch, log } = setupStore()
    const { request } = manualRequest()
    const controller = new AbortController()
    dispatch(request('a', { signal: controller.signal }))
    controller.abort()
    dispatch(request('b', { signal: controller.signal }))
    await dispatch(whenIdle())
    expect(log().slice(2)).toEqual(['aborted a cancelled', 'request b', 'aborted b cancelled'])
    expect(jest.getTimerCount()).toBe(0)
  })

  test('pauseWhileOffline, with no window to ask, holds nothing', () => {
    const { dispatch, log } = setupStore()
    const stop = pauseWhileOffline(dispatch)
    dispatch(manualRequest().request('a'))
    stop()
    expect(log()).toEqual(['request a', 'pending a'])
  })
})

describe('fetchJson', () => {
  function start(init?: FetchJsonInit, url = server.origin) {
    const load = createRequest(
      'load',
      (_: void, { signal, progress }) => fetchJson(url, { signal, onProgress: progress, ...init }),
      { retry: { limit: 1, when: ({ status }) => status === 429 } },
    )
    const app = setupStore()
    return { ...app, handle: app.dispatch(load()) }
  }

  test('sends any text in a query, reads any back, and reports the size', async () => {
    const q = 'R&D #1 + 50% 東京 😀'
    const { handle, actions } = start({ query: { q } })
    const exchange = await server.next()
    const body = JSON.stringify(exchange.url.searchParams.get('q'))
    exchange.response.end(body)

    expect(await handle.unwrap()).toBe(q)
    const size = Buffer.byteLength(body)
    expect(actions.at(-2)?.payload).toEqual({ loaded: size, total: size })
  })

  test.each([
    [204, '', { type: 'load/fulfilled', payload: undefined }],
    [400, '{"q":"Né"}', { error: { name: 'HttpError', status: 400, body: { q: 'Né' } } }],
    [200, '<html>', { error: { name: 'ParseError', status: 200, body: '<html>' } }],
    [200, '1'.repeat(21), { error: { name: 'TooLargeError', status: 200 } }],
  ])('a %i with the body "%s" has its usual outcome', async (status, body, expected) => {
    const { handle } = start({ maxBytes: 20 })
    ;(await server.next()).response.writeHead(status).end(body)
    expect(await handle).toMatchObject(expected)
  })

  test('Retry-After sets the wait', async () => {
    const { actions } = start()
    ;(await server.next()).reply({}, 429, { 'retry-after': '2' })
    await until(() => 'error' in actions.at(-1)!)
    expect(actions.at(-1)).toMatchObject({ type: 'load/retrying', meta: { delay: 2000 } })
  })

  test.each(['timeout timeout', 'aborted cancelled'])(
    'a stalled body ends in one "%s", and the socket closes',
    async (line) => {
      const { dispatch, log } = start()
      const exchange = await server.next()
      exchange.stall()
      if (line.startsWith('aborted')) dispatch(abortRequests())
      await tick(8000)
      await exchange.closed()
      expect(log()).toEqual(['request', 'pending', line])
    },
  )

  test('a refused connection is rejected in the words of the platform', async () => {
    expect(await start({}, await closedOrigin()).handle).toMatchObject({
      type: 'load/rejected',
      error: { message: expect.stringContaining('(Network request failed)') },
    })
  })
})
