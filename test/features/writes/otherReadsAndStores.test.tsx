/** @jest-environment jest-fixed-jsdom */
// What a write must leave alone: other reads, other stores, and screens that it does not change.

import { expect, jest, test } from '@jest/globals'
import { createRequest, createWrite, refetchRequests } from 'redux-keep-latest'
import { useWrite } from 'redux-keep-latest/react'
import { act } from '@testing-library/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook } from '../../support/hooks'
import { setupStore } from '../../support/store'
import { manual, setupList } from './app'

withFakeClock()

test('optimistic is not called for a read that has failed and has no data', async () => {
  const optimistic = jest.fn((list: string[]) => list)
  const { send, load, add, reads, writes, failed } = setupList({ optimistic })
  send(load(1))
  await reads.reject()
  send(add('b'))
  await writes.reject()
  send(add('c'))
  expect(optimistic).not.toHaveBeenCalled()
  expect(failed()).toEqual(['b'])
})

test('failures on several keys are listed in the order of their dispatch', async () => {
  const { send, add, writes, failed } = setupList({ keyBy: (word) => word })
  for (const word of ['z', 'y', 'z2']) send(add(word))
  await writes.reject(undefined, 'z')
  send(add('1'))
  for (const word of ['1', 'z2', 'y']) await writes.reject(undefined, word)
  expect(failed()).toEqual(['z', 'y', 'z2', '1'])
})

test("another read on the key shows its result while a write runs, and without the write's update", async () => {
  const { store, send, add, showList } = setupList()
  const tags = createRequest('tags', () => ['tag'], { key: 'list' })
  createWrite('addTag', () => undefined, { updates: tags, optimistic: (list) => list })
  await showList()
  send(add('b'))
  send(tags())
  await advance()
  expect(tags.select(store.getState()).data).toEqual(['tag'])
})

test('a result that overlaps a write is read again, though another request waits on its key', async () => {
  const { send, load, add, reads, writes } = setupList({}, { policy: 'enqueue' })
  const other = createRequest('other', () => 1, { key: 'list', policy: 'enqueue' })
  send(load(1))
  send(other())
  send(add('b'))
  await reads.resolve(['a'])
  await writes.resolve()
  expect(reads.sent()).toEqual([1, 1])
})

test('a reducer that throws on the refresh is reported, and the write is fulfilled', async () => {
  const error = new Error('Broken reducer')
  const reducer = (_: unknown, action: { type: string }) => {
    if (refetchRequests.match(action)) throw error
    return null
  }
  const { send, add, writes, errors } = setupList({}, {}, { reducer })
  const handle = send(add('b'))
  await writes.resolve('done')
  expect(await handle.unwrap()).toBe('done')
  expect(errors).toEqual([error])
})

test('a hook that is given another store starts afresh, and runs its writes there', async () => {
  const [first, second] = [setupStore(), setupStore()]
  const writes = manual<string, unknown>()
  const add = createWrite('add', writes.handler)
  const hook = mountHook(first.store, () => useWrite(add))
  act(() => void hook.now()[0]('a'))
  hook.rerender(undefined, second.store)
  expect(hook.now()[1].status).toBe('idle')

  act(() => void hook.now()[0]('b'))
  expect(hook.now()[1].status).toBe('pending')
  expect([first.log(), second.log()]).toEqual([
    ['request a', 'pending a'],
    ['request b', 'pending b'],
  ])
})
