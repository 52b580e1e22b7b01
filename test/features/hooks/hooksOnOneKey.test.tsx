/** @jest-environment jest-fixed-jsdom */
// A hook among other hooks, writes and unusual data.

import { expect, test } from '@jest/globals'
import { act } from '@testing-library/react'
import { useEffect, useRef } from 'react'
import { createRequest, refetchRequests } from 'redux-keep-latest'
import { useRequest } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook } from '../../support/hooks'
import { setupStore } from '../../support/store'
import { manual, setupList } from '../writes/app'

withFakeClock()

test("sharing keeps an array's own fields", async () => {
  const { mountList, reads } = setupList()
  const hook = mountList()
  await reads.resolve(Object.assign([{ id: 1 }], { total: 1 }))
  act(() => void hook.now().refetch())
  await reads.resolve(Object.assign([{ id: 1 }, { id: 2 }], { total: 2 }))
  expect(hook.now().data).toHaveProperty('total', 2)
})

test('sharing does not hide a change under a symbol', async () => {
  const { mountList, reads } = setupList()
  const S = Symbol()
  const hook = mountList()
  await reads.resolve({ a: 1, [S]: 1 })
  act(() => void hook.now().refetch())
  await reads.resolve({ a: 1, [S]: 2 })
  expect((hook.now().data as never)[S]).toBe(2)
})

test('a first read of status in a cleanup gives the true status', async () => {
  const { store, load, reads } = setupList()
  let seen: unknown
  const hook = mountHook(store, () => {
    const result = useRequest(load, 1)
    const ref = useRef(result)
    ref.current = result
    useEffect(() => () => void (seen = [ref.current.status, ref.current.isStale]), [])
    return result.data
  })
  await reads.resolve(['a'])
  hook.unmount()
  expect(seen).toEqual(['fulfilled', false])
})

test.each([true, false])(
  'a mount after a write reloads a takeLeading read that began earlier (refetchOnMount %s)',
  async (refetchOnMount) => {
    const { send, add, load, mountList, reads, writes } = setupList(
      { optimistic: undefined },
      { policy: 'takeLeading' },
    )
    send(load(1))
    send(add('x'))
    await writes.resolve()
    mountList({ refetchOnMount })
    await reads.resolve(['a'])
    await advance(1000)
    expect(reads.sent()).toEqual([1, 1])
  },
)

test('a reconnect is retried though the first hook has left', async () => {
  const { mountList, reads } = setupList()
  const first = mountList({ refetchOnReconnect: true })
  await reads.resolve(['a'])
  const second = mountList({ refetchOnReconnect: true })
  act(() => void window.dispatchEvent(new Event('online')))
  first.unmount()
  await advance()
  await reads.reject()
  expect(second.now().status).toBe('pending')
})

test('rows that left during one run do not stop later mounts, one each', async () => {
  const { store, load, mountList, reads } = setupList()
  mountList()
  await reads.resolve(['a'])
  const rows = mountHook(store, () => [1, 2, 3, 4, 5].map(() => useRequest(load, 1).data))
  rows.unmount()
  await advance()
  await reads.reject()
  await reads.reject()
  const before = reads.sent().length
  for (let i = 0; i < 5; i++) {
    await advance(3_600_000)
    const page = mountList()
    await advance()
    page.unmount()
    await advance()
  }
  expect(reads.sent().length).toBeGreaterThan(before)
})

test('a mount after refetchRequests runs, though it once left a run on a shared key', async () => {
  const { store } = setupStore()
  const [a, b] = [manual<void, string>(), manual<void, string>()]
  const A = createRequest('a', a.handler, { key: 'k' }),
    B = createRequest('b', b.handler, { key: 'k' })
  mountHook(store, () => useRequest(A))
  await a.resolve('a')
  mountHook(store, () => useRequest(B)).unmount()
  await b.resolve('old')
  act(() => void store.dispatch(refetchRequests('k')))
  await a.resolve('a')
  mountHook(store, () => useRequest(B))
  await advance()
  expect(b.sent()).toHaveLength(2)
})

test('an abandoned run does not excuse a mount after a later run has failed', async () => {
  const { mountList, reads, load, send } = setupList()
  mountList({ refetchOnMount: false })
  await reads.resolve(['a'])
  const page = mountList()
  page.unmount()
  await advance()
  await reads.resolve(['b'])
  send(load(1))
  await reads.reject()
  await advance(3_600_000)
  expect(mountList().now().status).toBe('pending')
})

test('a first read through an earlier result does not leave the latest one stale', async () => {
  const { store, load, reads } = setupList()
  const hook = mountHook(store, () => {
    const r = useRequest(load, 1)
    void r.data
    return r
  })
  const earlier = hook.now()
  await reads.resolve(['a'])
  act(() => void store.dispatch(load(1)))
  await reads.reject()
  void earlier.status
  await advance()
  expect(hook.now().status).toBe('rejected')
})
