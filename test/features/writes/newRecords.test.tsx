/** @jest-environment jest-fixed-jsdom */
import { describe, expect, test } from '@jest/globals'
import { act } from '@testing-library/react'
import { clearRequests, createWrite, inspectRequests, selectIsBusy } from 'redux-keep-latest'
import { useWrite } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook, withQuietConsole } from '../../support/hooks'
import { httpError, setupTracker } from './tracker'

withFakeClock()
withQuietConsole()

const lines = [
  ['in one line', {}],
  ['in a line for each record', { key: 'issue', keyBy: ({ id }: { id: string | number }) => id }],
] as const

async function setup(options: Parameters<typeof setupTracker>[0]) {
  const app = setupTracker(options)
  await app.load()
  const hook = mountHook(app.store, () => ({
    adds: { ...useWrite(app.add)[1] },
    patches: { ...useWrite(app.patch)[1] },
  }))
  const send: typeof app.dispatch = (action: never) => {
    let result: unknown
    act(() => void (result = app.dispatch(action)))
    return result as never
  }
  return { ...app, send, adds: () => hook.now().adds, patches: () => hook.now().patches }
}

describe.each(lines)('a new record, %s', (_, options) => {
  test("is renamed by the server's id, and keeps its local id for React", async () => {
    const { send, add, patch, server, rows, adds, patches, store } = await setup(options)
    const seen = new Set<string | undefined>()
    send(add({ id: 'local', title: 'new' }))
    const handle = send(patch({ id: 'local', title: 'renamed' }))
    store.subscribe(() => seen.add(rows()))
    await advance(100)
    expect([adds().localId(3), adds().localId(1), patches().open[0]!.arg.id]).toEqual([
      'local',
      1,
      3,
    ])
    await advance(100)
    expect([server.log, (await handle).meta.arg.id]).toEqual([['add local', 'patch 3'], 3])
    expect([...seen]).toEqual(['1:one 2:two 3:renamed'])
  })

  test('gets writes by either id in the order of their dispatch', async () => {
    const { send, add, patch, server } = await setup(options)
    send(add({ id: 'local', title: 'new' }))
    for (const title of 'ab') send(patch({ id: 'local', title }))
    await advance(100)
    send(patch({ id: 3, title: 'c' }))
    send(patch({ id: 'local', title: 'd' }))
    for (const title of 'abcd') {
      await advance(100)
      expect(server.issues[2]!.title).toBe(title)
    }
  })

  describe('that the server refuses', () => {
    async function refused() {
      const app = await setup(options)
      const { send, add, patch, server } = app
      server.fail = () => httpError(500)
      send(add({ id: 'parent', title: 'p' }))
      send(add({ id: 'child', title: 'c', parent: 'parent' }))
      const handle = send(patch({ id: 'child', title: 'c2' }))
      await advance(100)
      server.fail = () => undefined
      return { ...app, handle }
    }
    const all = ['add parent', 'add parent', 'add child under 3', 'patch 4']

    test('takes its dependants off the screen, unsent and unlisted', async () => {
      const { send, patch, handle, rows, server, adds, patches, store } = await refused()
      const late = send(patch({ id: 'child', title: 'c3' }))
      expect(selectIsBusy(store.getState())).toBe(false)
      expect([(await handle).type, (await late).type]).toEqual(['patch/aborted', 'patch/aborted'])
      expect([rows(), server.log, adds().failed.length, patches().failed]).toEqual([
        '1:one 2:two',
        ['add parent'],
        1,
        [],
      ])
    })

    test('brings them back with its retry, under the same idempotency key', async () => {
      const { rows, server, adds } = await refused()
      act(() => void adds().failed[0]!.retry())
      expect(rows()).toBe('1:one 2:two parent:p child:c2')
      await advance(300)
      expect([server.log, rows(), new Set(server.keys).size]).toEqual([
        all,
        '1:one 2:two 3:p 4:c2',
        3,
      ])
    })

    test('brings them back with a new creator of its id, and with no other', async () => {
      const { send, add, server, adds } = await refused()
      const other = send(add({ id: 'other', title: 'p' }))
      expect(adds().failed).toHaveLength(1)
      act(() => other.abort())
      server.log.length = 1
      send(add({ id: 'parent', title: 'corrected' }))
      expect(adds().failed).toEqual([])
      await advance(300)
      expect(server.log).toEqual(all)
    })

    test('drops them when it is dismissed', async () => {
      const { send, add, server, adds } = await refused()
      act(() => adds().failed[0]!.dismiss())
      send(add({ id: 'parent', title: 'p' }))
      await advance(1000)
      expect(server.log).toEqual(['add parent', 'add parent'])
    })
  })

  test('that is cancelled drops its dependants in the same step', async () => {
    const { send, add, patch, server, rows, adds, store } = await setup(options)
    send(add({ id: 'parent', title: 'p' }))
    send(add({ id: 'child', title: 'c', parent: 'parent' }))
    send(patch({ id: 'child', title: 'c2' }))
    const seen = new Set<string | undefined>()
    store.subscribe(() => seen.add(rows()))
    act(() => adds().open[0]!.cancel())
    await advance(1000)
    expect([[...seen], server.log]).toEqual([['1:one 2:two'], ['add parent']])
  })
})

test('a dependant of any policy waits, with the id at any depth of its argument', async () => {
  const { send, add } = await setup({})
  const sent: unknown[] = []
  const link = createWrite('link', (arg: object) => sent.push(arg), { policy: 'takeLeading' })
  const date = new Date(0)
  send(add({ id: 'local', title: 'new' }))
  send(link({ links: [{ to: 'local' }, 'local text'], date }))
  expect(send(inspectRequests('link'))).toMatchObject([{ waitingFor: 'turn' }])
  await advance(100)
  expect(sent).toEqual([{ links: [{ to: 3 }, 'local text'], date }])
})

test("ids last until their creator's key is cleared", async () => {
  const { send, add, adds } = await setup({})
  const echo = createWrite('echo', (id: unknown) => id)
  send(add({ id: 'local', title: 'new' }))
  await advance(100)
  send(clearRequests('list'))
  expect(await act(() => send(echo('local')).unwrap())).toBe(3)
  send(clearRequests())
  expect([await act(() => send(echo('local')).unwrap()), adds().localId(3)]).toEqual(['local', 3])
})

test('an id that is no string is refused, and nothing is sent', async () => {
  const { send, add, server } = await setup({})
  expect(() => send(add({ id: 7, title: 'new' }))).toThrow(
    'The id that add creates must be a unique string',
  )
  expect(server.log).toEqual([])
})
