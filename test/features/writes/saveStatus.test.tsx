/** @jest-environment jest-fixed-jsdom */
import { describe, expect, test } from '@jest/globals'
import { act, render } from '@testing-library/react'
import * as React from 'react'
import { Provider } from 'react-redux'
import {
  clearRequests,
  createWrite,
  pauseRequests,
  resumeRequests,
  selectSaveStatus,
} from 'redux-keep-latest'
import { createAutosave, selectHasUnsaved } from 'redux-keep-latest/autosave'
import { useSaveStatus, useWrite } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook, withQuietConsole } from '../../support/hooks'
import { spyOnListeners } from '../../support/page'
import { openApp } from '../drafts/app'
import { manual, setupList } from './app'
import { httpError, setupTracker } from './tracker'

withFakeClock()
withQuietConsole()

const asks = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }))

// First, because each store of this file that has an open write listens to the one window.
describe('closing the page', () => {
  test.each([
    [{}, true],
    [{ confirmLeave: false }, false],
    [{ optimistic: undefined }, false],
  ])('with an open write that has %j: asks is %s', async (options, expected) => {
    const listeners = spyOnListeners()
    const { send, add, writes } = setupList(options)
    send(add('x'))
    expect(asks()).toBe(expected)
    await writes.reject()
    expect([asks(), listeners()]).toEqual([false, []])
  })
})

describe('the save status', () => {
  test('follows a write through a pause, a back-off, a failure and a retry', async () => {
    const { store, send, add, writes } = setupList({ retry: 1 })
    const hook = mountHook(store, () => ({ ...useSaveStatus() }))
    for (const action of [pauseRequests(), add('x'), resumeRequests()]) send(action)
    await writes.reject()
    expect(hook.now().open).toMatchObject([{ name: 'add', arg: 'x', error: { message: 'Down' } }])
    await advance(300)
    await writes.reject()
    expect(hook.now()).toMatchObject({ open: [], failed: [{ name: 'add', arg: 'x' }] })
    expect(selectHasUnsaved(store.getState())).toBe(true)
    act(() => void hook.now().failed[0]!.retry())
    await writes.resolve()
    expect(hook.commits.map(({ status }) => status)).toEqual([
      'saved',
      'delayed',
      'saving',
      'delayed',
      'failed',
      'saving',
      'saved',
    ])
  })

  test('has a scope, no functions in its selector, and only unsaved writes', () => {
    const { store, send, add } = setupList()
    const { requestId } = send(add('x'))
    const before = selectSaveStatus(store.getState())
    send(createWrite('submit', manual<void, void>().handler)())
    expect(selectSaveStatus(store.getState())).toBe(before)
    expect(before).toStrictEqual({
      status: 'saving',
      open: [{ requestId, name: 'add', arg: 'x', error: undefined }],
      failed: [],
    })
    expect(
      ['submit', 'list/writes'].map((key) => selectSaveStatus(store.getState(), key).status),
    ).toEqual(['saved', 'saving'])
  })

  test.each([
    [undefined, 'saved'],
    [httpError(503), 'delayed'],
    [httpError(422), 'failed'],
  ])('of a draft and of an autosave that meet %s is %s', async (error, expected) => {
    const { store, dispatch, server, edit } = await openApp()
    const save = createAutosave('save', (_: string) => (error ? Promise.reject(error) : 1), {
      merge: 'replace',
    })
    const statuses = () =>
      ['note', 'save'].map((key) => selectSaveStatus(store.getState(), key).status)
    server.failSave = () => error
    edit({ title: 'x' })
    for (const text of 'xy') dispatch(save(text))
    expect(statuses()).toEqual(['saving', 'saving'])
    await advance(1200)
    expect(statuses()).toEqual([expected, expected])
  })
})

describe('a failure', () => {
  async function failedRename() {
    const app = setupTracker()
    await app.load()
    app.server.fail = (line) => (app.server.log.length === 1 ? httpError(500) : void line)
    app.dispatch(app.patch({ id: 1, title: 'lost' }))
    return { ...app, failed: () => app.patch.selectFailed(app.store.getState()) }
  }

  describe.each([0, 100])('and a write %i ms after its start', (ms) => {
    test.each([
      ['stays if that only hides its row', [{ id: 1, isClosed: true }], 1],
      [
        'stays if another row is renamed too',
        [
          { id: 1, isClosed: true },
          { id: 2, title: 'x' },
        ],
        1,
      ],
      ['goes if that sets the value that shows', [{ id: 1, title: 'one' }], 0],
      ['goes if that has its fields and more', [{ id: 1, title: 'x', isClosed: true }], 0],
    ])('%s', async (_, patches, left) => {
      const { dispatch, patch, failed } = await failedRename()
      await advance(ms)
      for (const each of patches) dispatch(patch(each))
      await advance(1000)
      expect(failed()).toHaveLength(left)
    })
  })

  test('keeps a key that it shares from being forgotten', async () => {
    const { mountList, send, add, reads, writes, failed, store, load } = setupList({ key: 'list' })
    const list = mountList({ forgetAfter: 10 })
    await reads.resolve(['a'])
    send(add('x'))
    list.unmount()
    await writes.reject()
    await advance(100)
    expect(failed()).toEqual(['x'])
    const hook = mountHook(store, () => useWrite(add))
    act(() => hook.now()[1].failed[0]!.dismiss())
    expect(load.select(store.getState()).data).toBeUndefined()
  })
})

describe('useWrite', () => {
  test('renders for the open writes of others only once it has read them', () => {
    const { store, send, add } = setupList()
    const hook = mountHook(store, () => useWrite(add))
    send(add('x'))
    expect([hook.commits.length, hook.now()[1].open.length]).toEqual([1, 1])
    send(add('y'))
    expect([hook.commits.length, hook.now()[1].open.length]).toEqual([2, 2])
  })

  test('follows the submit that is under way when its own is dropped', async () => {
    const { mountWrite, writes } = setupList({ policy: 'takeLeading' })
    const first = mountWrite()
    act(() => void first.now()[0]('x'))
    first.unmount()
    const second = mountWrite()
    act(() => void second.now()[0]('x'))
    expect(second.now()[1].status).toBe('pending')
    await writes.resolve('done')
    expect(second.now()[1]).toMatchObject({ status: 'fulfilled', data: 'done' })
  })

  // React 18 has no Activity.
  ;(React.Activity ? test : test.skip)(
    "is idle after a logout that it was hidden through, and the next user's write",
    async () => {
      const { store, send, add, writes } = setupList()
      function Form() {
        const [run, { status }] = useWrite(add)
        return <button onClick={() => run('x')}>{status}</button>
      }
      const tree = (mode: 'visible' | 'hidden') => (
        <Provider store={store}>
          <React.Activity mode={mode}>
            <Form />
          </React.Activity>
        </Provider>
      )
      const view = render(tree('visible'))
      act(() => view.getByRole('button').click())
      await writes.resolve()
      view.rerender(tree('hidden'))
      for (const action of [clearRequests(), add('y')]) send(action)
      await writes.resolve()
      view.rerender(tree('visible'))
      expect(view.getByRole('button').textContent).toBe('idle')
    },
  )
})
