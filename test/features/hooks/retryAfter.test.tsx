/** @jest-environment jest-fixed-jsdom */
import { describe, expect, jest, test } from '@jest/globals'
import { act } from '@testing-library/react'
import { clearRequests, inspectRequests, type RequestOptions } from 'redux-keep-latest'
import { useRequest, type UseRequestOptions } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook, withQuietConsole } from '../../support/hooks'
import { fire, setVisibility, spyOnListeners } from '../../support/page'
import { manualRequest, setupStore } from '../../support/store'
import { httpError, openApp } from '../drafts/app'

withFakeClock()
withQuietConsole()

const askToWait = (seconds: number, status = 429) =>
  httpError(status, { headers: { 'retry-after': String(seconds) } })

async function toldToWait(options: UseRequestOptions) {
  const { store } = setupStore()
  const manual = manualRequest()
  const hook = mountHook(store, (arg: string) => useRequest(manual.request, arg, options), 'a')
  await act(() => manual.call('a').reject(askToWait(60)))
  return { ...manual, hook, store }
}

describe("a hook's key during a Retry-After", () => {
  const all = { refetchOnFocus: true, refetchOnReconnect: true }

  test.each([all, { ...all, pollingInterval: 1000 }])(
    'runs once at its end, with %j',
    async (options) => {
      const { hook, starts } = await toldToWait(options)
      for (const event of ['focus', 'online', 'focus']) {
        await advance(5000)
        act(() => fire(event))
      }
      expect(hook.now()).toMatchObject({ status: 'rejected', error: { status: 429 } })
      await advance(50_000)
      expect(starts()).toEqual(['a@0', 'a@60000'])
    },
  )

  test('does not run at its end if nothing asked for that', async () => {
    const { starts } = await toldToWait(all)
    await advance(100_000)
    act(() => fire('focus'))
    expect(starts()).toEqual(['a@0', 'a@100000'])
  })

  test('runs at once for a new argument, whose success ends the wait', async () => {
    const { hook, starts, call } = await toldToWait({ ...all, pollingInterval: 1000 })
    act(() => fire('focus'))
    hook.rerender('b')
    await act(() => call('b').resolve())
    await advance(1000)
    expect(starts()).toEqual(['a@0', 'b@0', 'b@1000'])
  })

  test.each(['unmount', 'clear'])('leaves no timer after %s', async (how) => {
    const { hook, store } = await toldToWait(all)
    if (how === 'unmount') hook.unmount()
    else act(() => void store.dispatch(clearRequests()))
    await advance()
    expect(jest.getTimerCount()).toBe(0)
  })
})

test.each([403, 409, 413, 423, 425])(
  "a draft's %i with a Retry-After is no refusal",
  async (code) => {
    const { server, edit, status } = await openApp()
    server.failSave = () => askToWait(3, code)
    edit({ title: 'x', body: 'y' })
    await advance(4000)
    expect([status(), server.saves.length]).toEqual(['delayed', 1])
    server.failAll()
    await advance(400)
    expect([status(), server.saves.length]).toEqual(['saved', 2])
  },
)

test('a 401 with one still is', async () => {
  const { server, edit, status } = await openApp()
  server.failSave = () => askToWait(3, 401)
  edit({ title: 'x' })
  await advance(10_000)
  expect(status()).toBe('refused')
})

describe('the back-off of an endless retry', () => {
  async function backingOff(retry: RequestOptions['retry'], error: unknown = new Error('Down')) {
    const { dispatch } = setupStore()
    const { request, calls } = manualRequest({ retry })
    const handle = dispatch(request('a'))
    await calls[0]!.reject(error)
    return { calls, handle, dispatch }
  }

  test.each([() => fire('focus'), () => fire('online'), () => setVisibility('visible')])(
    'ends when the user or the connection is back',
    async (comeBack) => {
      const listeners = spyOnListeners()
      const { calls, handle } = await backingOff(Infinity)
      comeBack()
      comeBack()
      await advance(1000)
      expect([calls.length, listeners()]).toEqual([2, []])
      await calls[1]!.reject(new Error('Down'))
      handle.abort()
      expect(listeners()).toEqual([])
    },
  )

  test.each([
    ['a Retry-After', Infinity, askToWait(60)],
    ['that of a limited retry', 100, undefined],
  ])('unlike %s', async (_, retry, error) => {
    const { dispatch, handle } = await backingOff(retry, error)
    fire('focus')
    expect(dispatch(inspectRequests())).toMatchObject([{ waitingFor: 'retry' }])
    handle.abort()
  })
})
