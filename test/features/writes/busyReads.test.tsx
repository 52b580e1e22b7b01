/** @jest-environment jest-fixed-jsdom */
// Reads while writes go on.

import { describe, expect, jest, test } from '@jest/globals'
import { act } from '@testing-library/react'
import { selectIsBusy } from 'redux-keep-latest'
import { useRequest } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook, withQuietConsole } from '../../support/hooks'
import { setupList } from './app'
import { httpError, setupTracker } from './tracker'

withFakeClock()
withQuietConsole()

function startBulk(count: number, options?: Parameters<typeof setupTracker>[0]) {
  const app = setupTracker(options)
  for (let index = 0; index < count; index++)
    app.dispatch(app.add({ id: `new${index}`, title: 'bulk' }))
  return app
}

test('a result that no overlapping write changes shows at once', async () => {
  const { dispatch, list, rows } = startBulk(100)
  await advance(50)
  dispatch(list('tw'))
  await advance(100)
  expect(rows()).toBe('2:two')
})

test('one that they change shows within two seconds, with each write once', async () => {
  const { dispatch, list, rows, server } = startBulk(100)
  await advance(50)
  dispatch(list('bulk'))
  await advance(1400)
  expect(rows()!.split(' ')).toHaveLength(100)
  await advance(9000)
  expect(server.log).toHaveLength(100)
})

test("others' rows arrive beside one add a second and a read of 1.2 s", async () => {
  const { store, dispatch, server, list, add, rows } = setupTracker()
  server.readTime = 1200
  mountHook(store, () => useRequest(list, ''))
  for (let second = 0; second < 30; second++) {
    if (second % 10 === 0) server.issues.push({ id: 100 + second, title: 'theirs' })
    act(() => void dispatch(add({ id: `new${second}`, title: 'mine' })))
    await advance(1000)
    if (second % 10 === 7) expect(rows()).toContain(`${93 + second}:theirs`)
  }
})

test('writes wait for a slow read once, and for three seconds at most', async () => {
  const { dispatch, list, server, store } = startBulk(200)
  server.readTime = 5000
  dispatch(list(''))
  await advance(200 * 100 + 3000)
  expect(server.log).toHaveLength(200)
  await advance(11_000)
  expect([selectIsBusy(store.getState()), jest.getTimerCount()]).toEqual([false, 0])
})

describe('a write in its back-off', () => {
  async function backingOff(error: unknown, hasData: boolean) {
    const app = setupTracker({ retry: { limit: 1, delay: 20_000 } })
    if (hasData) await app.load()
    app.server.fail = () => error
    app.dispatch(app.patch({ id: 1, title: 'mine' }))
    await advance(100)
    app.server.issues[1]!.title = 'theirs'
    app.dispatch(app.list(''))
    await advance(5000)
    return app
  }

  test('withholds nothing if the server has answered', async () => {
    expect((await backingOff(httpError(503), true)).rows()).toBe('1:mine 2:theirs')
  })

  describe.each([new TypeError('Failed to fetch'), httpError(502), httpError(504)])(
    'after %s',
    (error) => {
      test('withholds a result until it has ended', async () => {
        const { rows, server } = await backingOff(error, true)
        expect(rows()).toBe('1:mine 2:two')
        server.fail = () => undefined
        await advance(20_000)
        expect(rows()).toBe('1:mine 2:theirs')
      })

      test('but not the first one', async () => {
        expect((await backingOff(error, false)).rows()).toBe('1:mine 2:theirs')
      })
    },
  )
})

test('a withheld read runs again though the read that replaced its rerun is aborted', async () => {
  const { send, add, load, reads, writes, data } = setupList()
  for (const action of [load(1), add('x')]) send(action)
  await reads.resolve(['a'])
  const handle = send(load(1, { debounce: 500 }))
  act(() => handle.abort())
  await writes.resolve()
  await reads.resolve(['a', 'x'])
  expect(data()).toBe('ax')
})

test('a read that one slow write has kept from its turn gets another', async () => {
  const { dispatch, server, list, add, patch, rows, load } = setupTracker({ keyBy: () => 'all' })
  await load()
  server.writeTime = 6000
  dispatch(patch({ id: 1, title: 'slow' }))
  server.writeTime = 100
  for (let index = 0; index < 200; index++) dispatch(add({ id: `new${index}`, title: 'bulk' }))
  server.issues[1]!.title = 'theirs'
  dispatch(list(''))
  await advance(6000 + 1500)
  expect(rows()).toContain('1:slow 2:theirs')
})

test('writes wait three seconds in all, however many slow reads go first', async () => {
  const { dispatch, list, count, server } = startBulk(200)
  server.readTime = 5000
  for (const action of [list(''), count()]) dispatch(action)
  await advance(200 * 100 + 3000)
  expect(server.log).toHaveLength(200)
})
