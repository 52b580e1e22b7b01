/** @jest-environment jest-fixed-jsdom */
// Writes among other writes, reads on their key, and listeners.

import { expect, test } from '@jest/globals'
import type { Middleware } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import {
  createRequest,
  createWrite,
  pauseRequests,
  resumeRequests,
  selectIsBusy,
} from 'redux-keep-latest'
import { useRequest, useWrite } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook } from '../../support/hooks'
import { setupStore } from '../../support/store'
import { manual, setupList } from './app'

withFakeClock()

function todos() {
  const { store } = setupStore()
  const [reads, writes] = [
    manual<void, { id: number; title?: string }[]>(),
    manual<never, unknown>(),
  ]
  const load = createRequest('todos', reads.handler)
  const add = createWrite('add', writes.handler, { updates: load, optimistic: (l, t) => [...l, t] })
  const rename = createWrite('rename', writes.handler, {
    updates: load,
    optimistic: (l, a) => l.map((t) => (t.id === a.id ? { ...t, title: a.title } : t)),
  })
  const reorder = createWrite('reorder', writes.handler, {
    updates: load,
    optimistic: (l, ids) => ids.map((id: number) => l.find((t) => t.id === id)),
  })
  return { store, reads, writes, load, add, rename, reorder }
}

test('retrying an add keeps the failure of the later rename', async () => {
  const { store, reads, writes, load, add, rename } = todos()
  store.dispatch(load())
  await reads.resolve([])
  const hook = mountHook(store, () => [useWrite(add)[1], useWrite(rename)[1]])
  act(() => {
    store.dispatch(add({ id: 1, title: 'a' }))
    store.dispatch(rename({ id: 1, title: 'b' }))
  })
  await writes.reject()
  await writes.reject()
  const all = hook.now().flatMap((s) => s.failed)
  expect(all).toHaveLength(2)
  act(() => all.forEach((f) => f.retry()))
  expect(load.select(store.getState()).data).toEqual([{ id: 1, title: 'b' }])
})

test('a newer write that changes nothing keeps a failure', async () => {
  const { store, reads, writes, load, add, reorder } = todos()
  store.dispatch(load())
  await reads.resolve([{ id: 1 }, { id: 2 }])
  store.dispatch(add({ id: 3 }))
  await writes.reject()
  store.dispatch(reorder([1, 2]))
  expect(add.selectFailed(store.getState())).toHaveLength(1)
})

test('a held takeLeading write is not replaced by a read of its key', async () => {
  const { send, add, showList, writes, log } = setupList({ policy: 'takeLeading', key: 'list' })
  const hook = await showList()
  send(pauseRequests())
  send(add('x'))
  act(() => void hook.now().refetch())
  send(resumeRequests())
  await advance()
  expect([writes.sent(), log().filter((l) => l.includes('aborted'))]).toEqual([['x'], []])
})

test.each(['refresh', 'rerun'])(
  'the %s does not replace a waiting write on the shared key',
  async (how) => {
    const { send, add, load, showList, writes, reads, log } = setupList()
    const titles = manual<string, unknown>()
    const setTitle = createWrite('title', titles.handler, {
      key: 'list',
      policy: 'keepLatest',
      debounce: 500,
    })
    await showList()
    send(add('x'))
    if (how === 'rerun') send(load(1))
    send(setTitle('T'))
    if (how === 'rerun') await reads.resolve(['a'])
    else await writes.resolve()
    expect(log().filter((l) => l.startsWith('aborted T'))).toEqual([])
  },
)

test('takeLeading holds a write that a listener dispatches during a pause, on a free key', async () => {
  const listener: Middleware = (api) => (next) => (action) => {
    const result = next(action)
    if (add.rejected.match(action)) {
      api.dispatch(pauseRequests())
      api.dispatch(add(action.meta.arg))
    }
    return result
  }
  const app = setupList({ policy: 'takeLeading' }, {}, { middleware: [listener] })
  const { add } = app
  app.send(add('x'))
  await app.writes.reject()
  app.send(resumeRequests())
  await advance()
  expect([app.writes.sent(), app.log()]).toEqual([
    ['x', 'x'],
    expect.not.arrayContaining(['aborted x dropped']),
  ])
})
test('a read with a deadline stays pending while it waits for a write', async () => {
  const { send, add, mountList, reads } = setupList({}, { deadline: 2000 })
  send(add('x'))
  const hook = mountList()
  await reads.resolve(['a'])
  await advance(2000)
  expect(hook.now().status).toBe('pending')
})

test('a write whose handler awaits its enqueue read ends', async () => {
  const { store } = setupStore()
  const load = createRequest('list', async () => ['a'], { policy: 'enqueue' })
  let seen: string | undefined
  const add = createWrite(
    'add',
    async (_: string, { dispatch, signal }) => {
      void signal
      await new Promise((r) => setTimeout(r, 100))
      seen = (await dispatch(load())).meta.keepLatest
    },
    { updates: load, optimistic: (l, w) => [...l, w] },
  )
  store.dispatch(add('x'))
  mountHook(store, () => useRequest(load))
  await advance(5000)
  expect([seen, selectIsBusy(store.getState())]).toEqual(['fulfilled', false])
})

test('a failure stays when the newer write that overwrote it is never sent', async () => {
  const { send, add, showList, writes, failed } = setupList({ optimistic: (_, w) => [w] })
  await showList()
  send(add('five'))
  await writes.reject()
  send(add('three', { signal: AbortSignal.abort() }))
  expect([writes.sent(), failed()]).toEqual([['five'], ['five']])
})
