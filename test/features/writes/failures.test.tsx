/** @jest-environment jest-fixed-jsdom */
import { describe, expect, test } from '@jest/globals'
import { act } from '@testing-library/react'
import {
  clearRequests,
  createRequest,
  createWrite,
  HttpError,
  type WriteOptions,
} from 'redux-keep-latest'
import { useWrite } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook, withQuietConsole } from '../../support/hooks'
import { manual, setupList } from './app'

withFakeClock()
const { takeErrors } = withQuietConsole()

function setup(options?: Parameters<typeof setupList>[0]) {
  const app = setupList(options)
  const hook = app.mountWrite()
  const run = (...words: string[]) => words.forEach((word) => act(() => void hook.now()[0](word)))
  return { ...app, hook, run, state: () => hook.now()[1] }
}

describe('failed', () => {
  test('has the second of three writes, with its argument and its error', async () => {
    const { run, writes, state, add, store } = setup()
    run('x', 'y', 'z')
    await writes.resolve()
    await writes.reject(new HttpError('Invalid', 422, { word: 'is taken' }))
    await writes.resolve()
    const error = expect.objectContaining({ status: 422, body: { word: 'is taken' } })
    const entry = { requestId: expect.any(String), arg: 'y', error, rejectValue: undefined }
    expect(add.selectFailed(store.getState())).toStrictEqual([entry])
    expect(state()).toMatchObject({ status: 'rejected', error, failed: [entry] })
  })

  test("has anyone's, on any key, in the order of dispatch, and outlasts the component", async () => {
    const { send, add, writes, hook, mountWrite } = setup({ keyBy: String })
    hook.unmount()
    for (const word of 'zyx') send(add(word))
    send(add('aborted')).abort()
    await writes.reject(undefined, 'y')
    await advance(8000)
    const [, { status, failed }] = mountWrite().now()
    expect([status, failed.map(({ arg, error }) => `${arg} ${error.name}`)]).toEqual([
      'idle',
      ['z TimeoutError', 'y Error', 'x TimeoutError'],
    ])
  })

  test("lacks another write's, and keeps its identity meanwhile", async () => {
    const { run, writes, add, store, send, load } = setup()
    run('x')
    await writes.reject()
    const before = add.selectFailed(store.getState())
    send(createWrite('other', () => Promise.reject('Down'), { updates: load })())
    await advance()
    expect(add.selectFailed(store.getState())).toBe(before)
  })

  test('retry dispatches once, under a new id, without the signal that ended it', async () => {
    const { hook, writes, state, failed, actions } = setup()
    const controller = new AbortController()
    act(() => void hook.now()[0]('x', { signal: controller.signal, timeout: 50 }))
    act(() => controller.abort({ name: 'TimeoutError' }))
    const [{ retry, requestId }] = state().failed
    act(() => expect([retry()?.requestId === requestId, retry()]).toEqual([false, undefined]))
    expect([writes.sent(), failed(), state().status]).toEqual([['x', 'x'], [], 'pending'])
    await advance(50)
    expect([actions.at(-1)!.type, failed()]).toEqual(['add/timeout', ['x']])
  })

  test('a retry is not dropped by takeLeading', async () => {
    const { run, writes, state } = setup({ policy: 'takeLeading', throttle: 100 })
    run('x')
    await writes.reject()
    act(() => void state().failed[0]!.retry())
    await advance(100)
    expect(writes.sent()).toEqual(['x', 'x'])
  })

  test('dismiss takes one off, and clearRequests the rest', async () => {
    const { run, writes, state, failed, send } = setup()
    run('x', 'y')
    await writes.reject()
    await writes.reject()
    act(() => state().failed[0]!.dismiss())
    expect([failed(), writes.sent()]).toEqual([['y'], ['x', 'y']])
    send(clearRequests())
    expect(state()).toMatchObject({ status: 'idle', error: undefined, failed: [] })
  })

  describe('under another policy than enqueue', () => {
    const keepLatest = { policy: 'keepLatest', keyBy: (word: string) => word[0]! } as const

    test.each([
      ['x2', []],
      ['y', ['x1']],
    ])('after %s it has %j', async (newer, expected) => {
      const { run, writes, failed } = setup(keepLatest)
      run('x1')
      await writes.reject()
      run(newer)
      expect(failed()).toEqual(expected)
    })

    test('it lacks a write that failed while a newer one waited', async () => {
      const { run, writes, failed } = setup(keepLatest)
      run('x1', 'x2')
      await writes.reject()
      expect(failed()).toEqual([])
    })

    test('it has a write that failed while it waited behind an older one', async () => {
      const { run, hook, failed } = setup(keepLatest)
      run('x1')
      act(() => void hook.now()[0]('x2', { deadline: 100 }))
      await advance(100)
      expect(failed()).toEqual(['x2'])
    })

    test('it keeps one for a newer write that is dropped, and for a read', async () => {
      const { run, writes, failed, send } = setup({ policy: 'takeLeading', throttle: 100 })
      run('x')
      send(createRequest('read', () => 1, { key: 'add' })())
      await writes.reject()
      run('y')
      expect(failed()).toEqual(['x'])
    })
  })
})

describe('a newer write that overwrites a failed one', () => {
  type Stars = Record<string, number>
  type Rating = [film: string, stars: number]
  const set: WriteOptions<Rating, Stars>['optimistic'] = (all, [film, stars]) => {
    if (film in all) all[film] = stars
  }
  const count: typeof set = (all, [film, stars]) => void (all[film]! += stars)

  describe.each(['after the failure', 'before the failure'])('dispatched %s', (when) => {
    test.each<[string, typeof set, Rating, Rating, number]>([
      ['takes its place', set, ['a', 5], ['a', 3], 0],
      ['takes its place with the same value', set, ['a', 5], ['a', 5], 0],
      ['takes the place of one that the server has applied', set, ['a', 2], ['a', 3], 0],
      ['leaves that of another record', set, ['a', 5], ['b', 3], 1],
      ['leaves that of a record which is not loaded', set, ['c', 5], ['a', 3], 1],
      ['leaves one that it adds to', count, ['a', 5], ['a', 3], 1],
    ])('%s', async (_, optimistic, older, newer, left) => {
      const { send, store } = setupList()
      const writes = manual<Rating, void>()
      const load = createRequest('stars', (): Stars => ({ a: 2, b: 2 }))
      const rate = createWrite('rate', writes.handler, { updates: load, optimistic })
      await send(load())
      send(rate(older))
      if (when === 'after the failure') await writes.reject()
      send(rate(newer))
      if (when === 'before the failure') await writes.reject()
      expect(rate.selectFailed(store.getState())).toHaveLength(left)
    })
  })

  test('is none of another name that hides it while it still runs', async () => {
    const { showList, run, writes, send, load, failed } = setup()
    await showList()
    run('x')
    const optimistic = (list: string[]) => list.filter((word) => word !== 'x')
    send(createWrite('remove', () => 1, { updates: load, optimistic })())
    await writes.reject()
    expect(failed()).toEqual(['x'])
  })

  test('is none of another name that would hide it afterwards', async () => {
    const { showList, run, writes, send, load, failed } = setup()
    await showList()
    run('x', 'y')
    await writes.reject()
    await writes.reject()
    const optimistic = (list: string[]) => list.filter((word) => word !== 'x' && word !== 'a')
    send(createWrite('remove', () => 1, { updates: load, optimistic })())
    expect(failed()).toEqual(['x', 'y'])
  })
})

describe("a hook's status", () => {
  test('is about its own runs alone', async () => {
    const { run, send, add, writes, hook } = setup()
    send(add('theirs'))
    await writes.resolve('their result')
    run('x', 'y')
    await writes.resolve(1)
    await writes.resolve(2)
    expect(
      hook.commits
        .map(([, { status, data }]) => `${status} ${data}`)
        .filter((line, at, all) => line !== all[at - 1]),
    ).toEqual(['idle undefined', 'pending undefined', 'fulfilled 2'])
  })

  test('is that of the first failure, then of the next, then of the last run', async () => {
    const { run, writes, state } = setup()
    run('x', 'y', 'z')
    await writes.reject('first')
    await writes.reject('second')
    await writes.resolve('third')
    const shown = () => state().error?.message ?? state().data
    expect(shown()).toBe('first')
    act(() => state().failed[0]!.dismiss())
    expect(shown()).toBe('second')
    act(() => state().failed[0]!.dismiss())
    expect(shown()).toBe('third')
  })

  test('is that of the last to be dispatched, whichever ends last', async () => {
    const { run, writes, state } = setup({ keyBy: String })
    run('x', 'y')
    await writes.resolve('newer', 'y')
    await writes.resolve('older', 'x')
    expect(state().data).toBe('newer')
  })

  test('passes over a double click', async () => {
    const { run, writes, state } = setup({ policy: 'takeLeading' })
    run('x', 'x')
    await writes.resolve('done')
    expect(state()).toMatchObject({ status: 'fulfilled', data: 'done' })
  })

  test('follows a retry of its run, whoever clicks it', async () => {
    const { run, writes, state, mountWrite } = setup()
    const banner = mountWrite()
    run('x')
    await writes.reject()
    act(() => void banner.now()[1].failed[0]!.retry())
    await writes.resolve()
    expect([state().status, banner.now()[1].status]).toEqual(['fulfilled', 'idle'])
  })

  test('has no error after an abort, and stays idle after a clear', async () => {
    const { hook, state, send, add } = setup()
    act(() => hook.now()[0]('x').abort())
    expect(state()).toMatchObject({ status: 'aborted', error: undefined })
    send(clearRequests())
    send(add('theirs'))
    expect(state().status).toBe('idle')
  })

  test('has what was given to rejectWithValue, and is idle again for another write', async () => {
    const { store, add } = setupList()
    const guarded = createWrite('guarded', (_: string, api) => api.rejectWithValue('Sign in'))
    const hook = mountHook(store, useWrite<unknown, string, unknown>, guarded)
    await act(async () => void (await hook.now()[0]('x')))
    expect(hook.now()[1]).toMatchObject({
      rejectValue: 'Sign in',
      data: undefined,
      failed: [{ rejectValue: 'Sign in' }],
    })
    hook.rerender(add)
    expect(hook.now()[1]).toMatchObject({ status: 'idle', failed: [] })
  })
})

test('run keeps its identity, and unmounting aborts nothing', async () => {
  const { hook, run, writes } = setup()
  run('x', 'y')
  expect(hook.now()[0]).toBe(hook.commits[0]![0])
  hook.unmount()
  await writes.resolve()
  expect(writes.sent()).toEqual(['x', 'y'])
})

test('useWrite refuses a plain request', () => {
  const { store, load } = setupList()
  expect(() => mountHook(store, () => useWrite(load as never))).toThrow('what createWrite returns')
  // React 18 also logs what a component throws.
  takeErrors()
})

test("a write of another read on the key does not overwrite this one's failure", async () => {
  const { showList, run, writes, send, failed } = setup()
  const other = createRequest('other', () => ['b'], { key: 'list' })
  await showList()
  await act(async () => void (await send(other())))
  run('x')
  await writes.reject()
  send(createWrite('empty', () => 1, { updates: other, optimistic: () => [] })())
  expect(failed()).toEqual(['x'])
})
