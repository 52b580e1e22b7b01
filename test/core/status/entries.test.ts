import { describe, expect, test } from '@jest/globals'
import {
  clearRequests,
  createRequest,
  createWrite,
  mergeRequests,
  pauseRequests,
  refetchRequests,
  restoreRequests,
  resumeRequests,
  selectIsPaused,
  selectRequest,
} from 'redux-keep-latest'
import { createAutosave } from 'redux-keep-latest/autosave'
import { awaitingNewer } from '../../../src/core/status/state'
import { changeUnsaved, selectAllUnsaved } from '../../../src/core/status/unsaved'
import { withFakeClock } from '../../support/clock'
import { manualRequest, setupStore, tick } from '../../support/store'

withFakeClock()

const never = () => new Promise<never>(() => undefined)
const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value))

function setup(...args: Parameters<typeof manualRequest>) {
  const { store, dispatch } = setupStore()
  const manual = manualRequest(...args)
  const run = (arg: string) => (dispatch(manual.request(arg)), manual.call(arg))
  return { ...manual, store, dispatch, run, state: () => manual.request.select(store.getState()) }
}

test.each<[string, (run: ReturnType<typeof setup>['run']) => unknown]>([
  ['no entry', () => undefined],
  ['a result', (run) => run('a').resolve()],
  ['a failure', (run) => run('a').reject(new Error('Down'))],
  ['a request under way', (run) => run('a').api.progress(1, 2)],
])('on a key with %s, the state after a dispatch is foreseen exactly', async (_, prepare) => {
  const { dispatch, request, run, state } = setup()
  await prepare(run)
  const foreseen = awaitingNewer(state())
  dispatch(request('b', { debounce: 100 }))
  expect(foreseen).toStrictEqual(state())
})

describe('unsaved changes', () => {
  test('are listed by name and scope, until they are taken away', async () => {
    const { store, dispatch } = setupStore()
    await dispatch(createRequest('load', () => 1, { key: 'note:3' })())
    for (const key of ['note:1', 'note:2', 'other']) dispatch(changeUnsaved(key, 'save', () => key))
    dispatch(changeUnsaved('note:2', 'save', () => undefined))
    expect(selectAllUnsaved(store.getState(), 'note', 'save')).toEqual([['note:1', 'note:1']])
    expect(selectRequest(store.getState(), 'other')).toMatchObject({
      status: 'idle',
      isStale: false,
    })
  })

  test('that stay as they are leave the state alone, and the action names its key', () => {
    const { store, dispatch } = setupStore()
    const before = store.getState().keepLatest
    const action = dispatch(changeUnsaved('note', 'save', (unsaved) => unsaved))
    expect(store.getState().keepLatest).toBe(before)
    expect(throughJson(action)).toEqual({ type: 'keepLatest/unsaved', payload: { key: 'note' } })
  })

  test('keep a key from showing as fulfilled, but not from showing its failure', async () => {
    const { store, dispatch, run } = setup()
    const status = () => selectRequest(store.getState(), 'search').status
    await run('a').resolve()
    dispatch(changeUnsaved('search', 'save', () => 'edit'))
    expect(status()).toBe('aborted')
    await run('b').reject(new Error('Down'))
    expect(status()).toBe('rejected')
  })

  test('that came in answer to a clear outlast it', async () => {
    const save = createAutosave('save', (_: string) => never(), { merge: 'replace', key: 'note' })
    const load = createRequest('load', never, { key: 'note' })
    const { store, dispatch } = setupStore({
      middleware: [
        (api) => (next) => (action) => {
          const result = next(action)
          if (load.aborted.match(action)) api.dispatch(save('edit'))
          return result
        },
      ],
    })
    dispatch(load())
    dispatch(clearRequests())
    expect(save.selectUnsaved(store.getState())).toBe('edit')
  })
})

test("a key shows one request's last failure after another request has ended", async () => {
  const { store, dispatch, run } = setup({ key: 'note' })
  await run('a').reject(new Error('Down'))
  dispatch(createRequest('other', never, { key: 'note' })()).abort()
  expect(selectRequest(store.getState(), 'note').lastError?.message).toBe('Down')
})

test('a key with no data is never stale', async () => {
  const { store, dispatch, run, state } = setup()
  await run('a').reject(new Error('Down'))
  dispatch(refetchRequests())
  expect(state().isStale).toBe(false)

  const { keepLatest } = store.getState()
  const merged = mergeRequests(keepLatest, throughJson(keepLatest))
  expect(selectRequest({ keepLatest: merged }, 'search').isStale).toBe(false)
})

test('an empty result is not stale, though a newer request waits', async () => {
  const { store, dispatch } = setupStore()
  const remove = createRequest('remove', (isSlow: boolean) => (isSlow ? never() : undefined))
  dispatch(remove(false))
  dispatch(remove(true))
  await tick()
  expect(remove.select(store.getState())).toMatchObject({ status: 'pending', isStale: false })
})

test("a key whose requests have all been fulfilled keeps only its result's argument beside its JSON", async () => {
  const { store, run } = setup()
  await run('a').reject(new Error('Down'))
  await run('b').resolve()
  const entry = store.getState().keepLatest.keys.search!
  const kept = Object.getOwnPropertySymbols(entry).map((symbol) => Reflect.get(entry, symbol))
  expect(kept).toEqual([[{ name: 'search', resultArg: 'b' }]])
})

test('a shared key keeps each result once', async () => {
  const { store, dispatch } = setupStore()
  for (const name of ['load', 'save', 'load'])
    await dispatch(createRequest(name, () => name, { key: 'note' })())
  expect(store.getState().keepLatest.keys.note?.otherData).toEqual({ save: 'save' })
})

test('a reload during a request keeps the ending of another on its key, and shows its own as aborted', async () => {
  const { store, dispatch, request, run } = setup()
  const other = createRequest('other', never, { key: 'search' })
  await run('a').reject(new Error('Down'))
  dispatch(other())
  const saved = throughJson(store.getState().keepLatest)
  const keepLatest = restoreRequests(saved)
  expect(saved.keys.search.endings.other).toEqual({ status: 'aborted' })
  expect([request, other].map((each) => each.select({ keepLatest }).status)).toEqual([
    'rejected',
    'aborted',
  ])
})

test('optimistic data outlasts a newer copy of the slice', async () => {
  const load = createRequest('load', (rows: string[]) => rows)
  const add = createWrite('add', (_: string) => never(), {
    updates: load,
    optimistic: (rows, row) => [...rows, row],
  })
  const [server, browser] = [setupStore().store, setupStore().store]
  await server.dispatch(load(['newer']))
  await browser.dispatch(load(['a']))
  browser.dispatch(add('b'))
  const keepLatest = mergeRequests(browser.getState().keepLatest, server.getState().keepLatest, {
    isNewer: true,
  })
  expect(load.select({ keepLatest }).data).toEqual(['a', 'b'])
})

test('restored data that names no request wins over an older copy', () => {
  const copyOf = (data: string, status: string) => ({
    version: 1,
    keys: { search: { state: { status, data } } },
  })
  const live = restoreRequests(copyOf('live', 'idle'))
  const keepLatest = mergeRequests(live, copyOf('older', 'fulfilled'))
  expect(selectRequest({ keepLatest }, 'search')).toMatchObject({ status: 'idle', data: 'live' })
})

test('a resume with no key lifts the pauses of single keys too', () => {
  const { store, dispatch } = setupStore()
  dispatch(pauseRequests('search'))
  dispatch(resumeRequests())
  expect(selectIsPaused(store.getState(), 'search')).toBe(false)
})

test('a pause of the key "undefined" holds no other', () => {
  const { store, dispatch } = setupStore()
  dispatch(pauseRequests('undefined'))
  expect(selectIsPaused(store.getState(), 'search')).toBe(false)
})
