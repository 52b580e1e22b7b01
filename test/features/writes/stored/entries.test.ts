// What a page makes of the text that it finds in storage.

import { describe, expect, jest, test } from '@jest/globals'
import fc from 'fast-check'
import { createRequest, createWrite } from 'redux-keep-latest'
import { watchUnsaved } from 'redux-keep-latest/autosave'
import { withFakeClock } from '../../../support/clock'
import { setupStore, tick } from '../../../support/store'
import { fakeStorage, withPage } from '../../autosave/browser'
import { createBrowser } from './browser'
import sample from './version1.json'

withFakeClock()

function openWith(rows: [string, string][]) {
  const browser = createBrowser(false)
  for (const [name, text] of rows) browser.items.set(name, text)
  const page = browser.open()
  page.watch()
  return { ...browser, page }
}

test('a saved sample of version 1 opens whole', async () => {
  const { page, server, errors } = openWith(Object.entries(sample))
  await tick(5000)
  expect(server.sent.map(({ name, row, idempotencyKey }) => [name, row, idempotencyKey])).toEqual([
    ['add', { id: 'local', text: 'Café ☕' }, 'k-2'],
    ['edit', { id: 1, text: 'renamed' }, 'k-3'],
  ])
  expect([page.failed(), errors]).toMatchObject([
    [{ arg: { id: 7, text: 'refused' }, error: { status: 422, body: { text: 'is taken' } } }],
    [],
  ])
})

test('version 1 is what is written', async () => {
  const { page, items } = openWith([])
  page.setOnline(false)
  await tick(5)
  const { requestId } = page.write(
    'once',
    { id: 1, text: 'a' },
    { timeout: 50, retry: { limit: 3, when: () => false } },
  )
  const [claim] = items.keys()
  expect(items.get(`ada:write:once:${requestId}`)).toBe(
    `{"version":1,"page":"${claim!.slice('ada:write:'.length)}","storedAt":5,"order":5,"attempts":0,"isUnderWay":false,"needs":[],"overrides":{"timeout":50,"retry":{"limit":0}},"change":{"id":1,"text":"a"}}`,
  )
})

describe('beside two sound entries', () => {
  const entry = (order: number, text: string, more?: object) =>
    JSON.stringify({
      version: 1,
      page: '',
      storedAt: 1,
      order,
      attempts: 0,
      isUnderWay: false,
      needs: [],
      change: { id: order, text },
      ...more,
    })
  const sound = entry(2, 'odd', { overrides: { timeout: 500 }, needs: ['gone'] })

  async function openBeside(text: string) {
    const opened = openWith([
      ['ada:write:once:a', entry(1, 'first')],
      ['ada:write:once:b', text],
      ['ada:write:once:c', entry(3, 'last')],
    ])
    await tick(2000)
    opened.page.write('once', { id: 4, text: 'own' })
    await tick(2000)
    const others = opened.server.sent.filter(({ idempotencyKey }) => idempotencyKey !== 'b')
    expect(others.map(({ row }) => row.text)).toEqual(['first', 'last', 'own'])
    jest.clearAllTimers()
    return opened
  }

  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth)

  test.each([
    ['is cut short', sound.slice(0, 60)],
    ['is empty', ''],
    ['is huge junk', 'x'.repeat(5_000_000)],
    ['nests deeply', sound.replace('"odd"', nested(100_000))],
    [
      'has a failure that nests deeply',
      entry(2, 'odd', { failure: { ending: 'rejected', error: {}, rejectValue: 0 } }).replace(
        ':0}}',
        `:${nested(100_000)}}}`,
      ),
    ],
    ['has an order that cannot be raised', entry(1e300, 'odd')],
    ['has a bad override', entry(2, 'odd', { overrides: { timeout: -1 } })],
    ['has a signal', entry(2, 'odd', { overrides: { signal: {} } })],
  ])('one that %s is reported with its text, and removed', async (_, text) => {
    const { errors, items } = await openBeside(text)
    expect([errors.length, items.size]).toEqual([1, 0])
    expect(errors[0]).toMatchObject({
      message: expect.stringContaining('"ada:write:once:b" is damaged'),
      text,
    })
  })

  test('one of a later version is left alone', async () => {
    const text = entry(2, 'odd', { version: 2 })
    const { errors, items } = await openBeside(text)
    expect([errors, [...items.values()]]).toEqual([[], [text]])
  })

  test('one that needs itself, or is huge, is sent', async () => {
    for (const text of [entry(2, 'odd', { needs: ['b'] }), entry(2, 'x'.repeat(2_000_000))]) {
      expect((await openBeside(text)).server.sent).toHaveLength(4)
    }
  })

  test('any damage is reported or harmless, and costs no other write', async () => {
    const fields = Object.keys({ ...JSON.parse(sound), failure: 0 })
    const withField = fc
      .tuple(fc.constantFrom(...fields), fc.jsonValue())
      .map(([field, value]) => JSON.stringify({ ...JSON.parse(sound), [field]: value }))
    const spliced = fc
      .tuple(fc.nat(sound.length), fc.nat(20), fc.string())
      .map(([at, length, text]) => sound.slice(0, at) + text + sound.slice(at + length))
    await fc.assert(
      fc.asyncProperty(fc.oneof(withField, spliced, fc.json()), async (text) => {
        const { errors, items, server, page } = await openBeside(text)
        const isAccountedFor = [
          errors.length,
          items.has('ada:write:once:b'),
          server.sent.length > 3,
          page.failed().length,
        ]
        expect(isAccountedFor.some(Boolean)).toBe(true)
      }),
      {
        seed: Number(process.env.STORED_SEED ?? 1),
        numRuns: Number(process.env.STORED_RUNS ?? 200),
      },
    )
  }, 120_000)
})

describe('a watch', () => {
  // Node 24 has Web Locks, under which a watch restores later than these tests look.
  withPage()

  function setup(storeOptions?: Parameters<typeof setupStore>[0]) {
    const storage = fakeStorage()
    const reported: unknown[] = []
    const { store, dispatch } = setupStore(storeOptions)
    const watch = (...saves: Parameters<typeof watchUnsaved>[1]['saves']) =>
      watchUnsaved(store, { saves, storage, onError: (error) => reported.push(error) })
    return { storage, reported, dispatch, watch }
  }
  const hang = (_: { id: string }, { delay }: { delay: (ms: number) => Promise<void> }) =>
    delay(1000)
  const left =
    '{"version":1,"page":"","storedAt":-1,"order":-1,"attempts":0,"isUnderWay":false,"needs":[],"change":{"id":"a"}}'

  test('refuses a takeLeading write', () => {
    const submit = createWrite('submit', hang, { policy: 'takeLeading' })
    expect(() => setup().watch(submit)).toThrow(
      'watchUnsaved.saves has submit, whose policy takeLeading',
    )
  })

  test.each(['keyBy', 'a reducer'])('leaves an entry on which %s throws', (what) => {
    const error = new Error('Broken')
    const fail = (): never => {
      throw error
    }
    const { storage, watch, reported } = setup({
      reducer: (_, { type }) => (type === 'add/request' ? fail() : null),
    })
    storage.setItem('unsaved:write:add:k', left)
    watch(createWrite('add', hang, { keyBy: what === 'keyBy' ? fail : undefined }))
    expect([reported, [...storage.items.values()]]).toEqual([[error], [left]])
  })

  test('stores a write whose name has a colon, and one with no argument', async () => {
    const sent = jest.fn()
    const ping = createWrite('a:b%', (_: void) => sent())
    const [first, second] = [setup(), setup()]
    const stop = first.watch(ping)
    first.dispatch({ type: 'keepLatest/pauseRequests', payload: {} })
    first.dispatch(ping())
    stop()
    first.dispatch({ type: 'keepLatest/clearRequests', payload: {} })
    second.storage.items = first.storage.items
    second.watch(ping)
    await tick()
    expect([sent.mock.calls.length, second.storage.length]).toEqual([1, 0])
  })

  describe('warns in development', () => {
    const warnings = () =>
      jest.spyOn(console, 'warn').mockImplementation(() => undefined).mock.calls

    test('of a dependant that is stored without its creator', () => {
      const [calls, { watch, dispatch }] = [warnings(), setup()]
      const [add, edit] = [createWrite('add', hang, { creates: 'id' }), createWrite('edit', hang)]
      watch(edit)
      for (const write of [add, edit]) dispatch(write({ id: 'local' }))
      expect(calls).toEqual([[expect.stringMatching(/"edit" depends on.*"add".*List both/)]])
    })

    test('of a recipe that would add its row twice', async () => {
      const [calls, { watch, dispatch }] = [warnings(), setup()]
      const list = createRequest('list', (): object[] => [])
      const add = createWrite('add', hang, {
        updates: list,
        optimistic: (rows, row) => [...rows, row],
      })
      watch(add)
      await dispatch(list())
      dispatch(add({ id: 'a' }))
      expect(calls).toEqual([[expect.stringMatching(/"add" adds its row to "list" even if/)]])
    })

    test('of a write that has overtaken a stored one', () => {
      const [calls, { watch, dispatch, storage }] = [warnings(), setup()]
      const add = createWrite('add', hang)
      storage.setItem('unsaved:write:add:k', left)
      dispatch(add({ id: 'b' }))
      watch(add)
      expect(calls).toEqual([[expect.stringMatching(/Call watchUnsaved before the first render/)]])
    })
  })
})
