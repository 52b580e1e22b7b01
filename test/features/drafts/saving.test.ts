import { describe, expect, jest, test } from '@jest/globals'
import { createRequest, selectIsBusy } from 'redux-keep-latest'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { createApp, createServer, httpError, offline, openApp } from './app'

withFakeClock()

describe('loading', () => {
  test('a record is idle, then loading, then saved, and has no value until it has come', async () => {
    const { view, dispatch, note } = createApp()
    const empty = {
      value: undefined,
      base: undefined,
      error: undefined,
      conflicts: [],
      refusals: [],
    }
    expect(view()).toEqual({ ...empty, status: 'idle' })
    const handle = dispatch(note.load(1))
    expect(view()).toEqual({ ...empty, status: 'loading' })
    await tick(100)
    const record = { title: 'a', body: 'b' }
    expect(view()).toEqual({ ...empty, value: record, base: record, status: 'saved' })
    expect(await handle.unwrap()).toEqual(record)
  })

  test('a first load that fails says why, and is not tried again while nothing is edited', async () => {
    const { server, view, load } = createApp()
    server.failAll(() => httpError(503))
    await load()
    expect(view()).toMatchObject({ status: 'failed', error: { status: 503 } })
    await tick(100_000)
    expect(server.log).toEqual(['load'])
  })

  test('a later load that fails leaves a saved record saved', async () => {
    const { server, view, load } = await openApp()
    const before = view()
    server.failAll(offline)
    await load()
    expect(view()).toBe(before)
  })

  test('a load that brings the same record changes nothing on screen', async () => {
    const { view, load } = await openApp()
    const before = view()
    await load()
    expect(view()).toBe(before)
  })

  test("a load is never hidden by an earlier save's answer", async () => {
    const { server, view, edit, load } = await openApp()
    edit({ title: 'ab' })
    await tick(2000)
    server.change({ title: 'abc' })
    await load()
    edit({ title: `${view().value!.title}!` })
    await tick(2000)
    expect(server.notes[1]!.title).toBe('abc!')
  })

  test('each id has a record and edits of its own', async () => {
    const { server, view, edit, load } = await openApp()
    edit({ title: 'first' })
    expect(view(2).value).toBeUndefined()
    await load(2)
    expect(view(2).value).toEqual({ title: 'second', body: '' })
    await tick(2000)
    expect(server.saves.map(({ id }) => id)).toEqual([1])
  })
})

describe('editing', () => {
  test('an edit shows at once, and is saved a second later', async () => {
    const { server, view, edit, status } = await openApp()
    edit({ title: 'x' })
    expect(view()).toMatchObject({ value: { title: 'x' }, base: { title: 'a' }, status: 'saving' })
    await tick(999)
    expect(server.log).toEqual([])
    await tick(1)
    expect(server.saves).toEqual([
      {
        id: 1,
        changes: { title: 'x' },
        value: { title: 'x', body: 'b' },
        base: { title: 'a', body: 'b' },
        at: 1100,
      },
    ])
    expect(status()).toBe('saving')
    await tick(100)
    expect(view()).toMatchObject({ base: { title: 'x' }, status: 'saved' })
    await tick(100_000)
    expect(server.log).toEqual([{ title: 'x' }])
    expect(jest.getTimerCount()).toBe(0)
  })

  test.each([
    [{}, 5100],
    [{ debounce: 600, maxWait: 2000 }, 2100],
    [{ debounce: 200 }, 300],
  ])('with %j, unbroken typing is first saved at %i ms', async (options, at) => {
    const { server, edit } = await openApp(options)
    for (let count = 0; count < 12; count++) {
      edit({ title: `x${count}` })
      await tick(500)
    }
    expect(server.saves[0]!.at).toBe(at)
  })

  test('a field that is undefined is ignored', async () => {
    const { server, view, edit, status } = await openApp()
    edit({ title: undefined })
    expect(status()).toBe('saved')
    edit({ body: 'x' })
    edit({ body: undefined, title: 'y' })
    expect(view().value).toEqual({ title: 'y', body: 'x' })
    await tick(2000)
    expect(server.log).toEqual([{ body: 'x', title: 'y' }])
  })

  test('an edit before any record is on the first that loads', async () => {
    const { server, view, edit } = createApp()
    edit({ title: 'x' })
    expect(view()).toMatchObject({ value: undefined, status: 'loading' })
    await tick(2000)
    expect(server.log).toEqual(['load', { title: 'x' }])
    expect(view().status).toBe('saved')
  })

  test('going back to the old text during a save is saved too', async () => {
    const { server, edit, status } = await openApp()
    edit({ title: 'x' })
    await tick(1020)
    edit({ title: 'a' })
    await tick(2000)
    expect(server.log).toEqual([{ title: 'x' }, { title: 'a' }])
    expect(status()).toBe('saved')
  })

  test('discard drops one edit or all, and the save that waited for them', async () => {
    const { server, store, view, edit, dispatch, note } = await openApp()
    edit({ title: 'x', body: 'y' })
    dispatch(note.discard(1, 'title'))
    expect(view().value).toEqual({ title: 'a', body: 'y' })
    dispatch(note.discard(1))
    expect(view()).toMatchObject({ value: { title: 'a', body: 'b' }, status: 'saved' })
    expect(selectIsBusy(store.getState())).toBe(false)
    await tick(2000)
    expect(server.log).toEqual([])
  })

  test('a save that runs on after a discard counts as saving, and its answer shows', async () => {
    const { view, edit, dispatch, note } = await openApp()
    edit({ title: 'x' })
    await tick(1020)
    dispatch(note.discard(1))
    expect(view()).toMatchObject({ value: { title: 'a' }, status: 'saving' })
    await tick(100)
    expect(view()).toMatchObject({ value: { title: 'x' }, status: 'saved' })
  })

  test.each(['__proto__', 'constructor', ''])('a field may be named "%s"', async (field) => {
    const { server, view, edit, status } = await openApp()
    edit(Object.fromEntries([[field, 'x']]))
    expect(Object.entries(view().value!)).toContainEqual([field, 'x'])
    await tick(2000)
    expect(Object.entries(server.notes[1]!)).toContainEqual([field, 'x'])
    expect(status()).toBe('saved')
  })
})

describe('loading before a save', () => {
  test('a record that came ten seconds ago is not loaded again', async () => {
    const { server, edit } = await openApp()
    await tick(9000)
    edit({ title: 'x' })
    await tick(2000)
    expect(server.log).toEqual([{ title: 'x' }])
  })

  test('one that grows older during the debounce is', async () => {
    const { server, edit, status } = await openApp()
    await tick(9001)
    edit({ title: 'x' })
    await tick(1050)
    expect(status()).toBe('saving')
    await tick(50)
    expect(server.log).toEqual(['load', { title: 'x' }])
  })

  test('an edit that finds it older starts the load at once, and keeps its debounce', async () => {
    const { server, edit } = await openApp()
    await tick(19_900)
    edit({ title: 'x' })
    edit({ title: 'xy' })
    await tick(2000)
    expect(server.loadTimes).toEqual([20_000])
    expect(server.saves.map(({ at }) => at)).toEqual([21_000])
  })

  test('a load in the midst of typing neither ends the debounce nor restarts maxWait', async () => {
    const { server, edit } = await openApp()
    await tick(7900)
    for (let count = 0; count < 11; count++) {
      edit({ title: `x${count}` })
      await tick(500)
    }
    expect(server.loadTimes).toEqual([10_500])
    expect(server.saves.map(({ at }) => at)).toEqual([13_000])
  })

  test.each([60_000, -60_000])('the age is by the wall clock, here moved by %i ms', async (ms) => {
    const { server, edit } = await openApp()
    jest.setSystemTime(Date.now() + ms)
    edit({ title: 'x' })
    await tick(2000)
    expect(server.log).toEqual(['load', { title: 'x' }])
  })

  test('a load that failed since counts too', async () => {
    const { server, edit, load } = await openApp()
    server.failAll(offline)
    await load()
    server.failAll()
    edit({ title: 'x' })
    await tick(1100)
    expect(server.log).toEqual(['load', 'load', { title: 'x' }])
  })

  test('loads and saves take turns', async () => {
    const { server, edit, dispatch, note } = await openApp({ debounce: 0 })
    edit({ title: 'x' })
    dispatch(note.load(1))
    edit({ title: 'y' })
    await tick(1000)
    expect(server.loadTimes).toEqual([200])
    expect(server.saves.map(({ at }) => at)).toEqual([100, 300])
  })

  test('another request on the key takes turns with both, and leaves the record alone', async () => {
    const { server, view, edit, dispatch } = await openApp()
    const archive = createRequest('archive', () => server.saves.length, {
      key: 'note',
      keyBy: () => 1,
    })
    edit({ title: 'x' })
    const handle = dispatch(archive())
    await tick(200)
    expect(await handle.unwrap()).toBe(1)
    expect(view()).toMatchObject({ value: { title: 'x' }, status: 'saved' })
  })
})

describe('conflicts', () => {
  async function inConflict(changes = { title: 'mine' } as object) {
    const app = await openApp()
    await tick(20_000)
    app.server.change({ title: 'theirs' })
    app.edit(changes)
    await tick(2000)
    return app
  }

  test('an edit of a field that has changed is kept and shown, but not sent', async () => {
    const { server, view } = await inConflict()
    await tick(100_000)
    expect(view()).toEqual({
      value: { title: 'mine', body: 'b' },
      base: { title: 'theirs', body: 'b' },
      status: 'conflict',
      error: undefined,
      conflicts: [{ field: 'title', mine: 'mine', theirs: 'theirs' }],
      refusals: [],
    })
    expect(server.log).toEqual(['load'])
  })

  test("other fields go on, and a PUT has the server's value of the one in conflict", async () => {
    const { server, status } = await inConflict({ title: 'mine', body: 'x' })
    expect(server.saves).toMatchObject([{ value: { title: 'theirs', body: 'x' } }])
    expect(server.log).toEqual(['load', { body: 'x' }])
    expect(status()).toBe('conflict')
  })

  test('typing on does not settle it, unless it ends in their value', async () => {
    const { server, view, edit } = await inConflict()
    edit({ title: 'mine!' })
    await tick(2000)
    expect(view().conflicts).toEqual([{ field: 'title', mine: 'mine!', theirs: 'theirs' }])
    edit({ title: 'theirs' })
    expect(view().status).toBe('saved')
    expect(server.saves).toEqual([])
  })

  test('keepMine saves the edit', async () => {
    const { server, status, dispatch, note } = await inConflict()
    dispatch(note.keepMine(1))
    await tick(100)
    expect([status(), server.notes[1]!.title]).toEqual(['saved', 'mine'])
  })

  test('keepMine is no licence to overwrite a yet newer value', async () => {
    const { server, view, dispatch, note } = await inConflict()
    await tick(20_000)
    server.change({ title: 'newer' })
    dispatch(note.keepMine(1, 'title'))
    await tick(2000)
    expect(view().conflicts).toEqual([{ field: 'title', mine: 'mine', theirs: 'newer' }])
  })

  test('keepTheirs drops the edit', async () => {
    const { view, dispatch, note } = await inConflict()
    dispatch(note.keepTheirs(1, 'title'))
    expect(view()).toMatchObject({ value: { title: 'theirs' }, status: 'saved', conflicts: [] })
  })

  test('the edit goes once the server has the remembered value again', async () => {
    const { server, load } = await inConflict()
    server.change({ title: 'a' })
    await load()
    await tick(100)
    expect(server.notes[1]!.title).toBe('mine')
  })

  test('of two people, different fields merge and the same field is a conflict', async () => {
    const server = createServer({ title: 'a', body: 'b', version: 1 })
    const [ann, bob] = [await openApp({ server }), await openApp({ server })]
    ann.edit({ title: 'Ann' })
    await tick(200)
    bob.edit({ title: 'Bob, who typed more', body: 'Bob' })
    await tick(3000)
    expect(server.notes[1]).toEqual({ title: 'Ann', body: 'Bob', version: 3 })
    expect(bob.view().conflicts).toEqual([
      { field: 'title', mine: 'Bob, who typed more', theirs: 'Ann' },
    ])
  })
})

describe("a save's answer", () => {
  const answers = [
    ['the record', (note: object) => note],
    ['a receipt', () => ({ ok: true })],
    ['204', () => undefined],
  ] as const

  test.each([
    ['the record', (note: object) => ({ ...note, more: 1 }), []],
    ['a part of it', () => ({ title: 'x' }), ['load']],
    ['the record less a new field', () => ({ title: 'x', body: 'b' }), ['load']],
    ['a receipt', () => ({ ok: true }), ['load']],
    ['a text', () => 'OK', ['load']],
    ['null', () => null, ['load']],
    ['204', () => undefined, ['load']],
  ])('with %s, the field never goes back to its old text', async (_, answer, after) => {
    const { server, store, view, edit } = await openApp()
    server.answer = answer
    edit({ title: 'x', tags: [] })
    const shown = new Set<unknown>()
    store.subscribe(() => shown.add(view().value?.title))
    await tick(100_000)
    expect([...shown, view().status]).toEqual(['x', 'saved'])
    expect(server.log.slice(1)).toEqual(after)
  })

  test('if the load after a 204 fails, the edit is saved all the same', async () => {
    const { server, view, edit } = await openApp()
    server.answer = () => undefined
    server.failLoad = offline
    edit({ title: 'x' })
    await tick(100_000)
    expect(view()).toMatchObject({ value: { title: 'x' }, status: 'saved', error: undefined })
    expect(server.log).toEqual([{ title: 'x' }, 'load'])
  })

  test.each(answers)('with %s, typing during a save meets no 412', async (_, answer) => {
    const server = Object.assign(createServer({ title: '', body: '', version: 1 }), { answer })
    const { edit, status, actions } = await openApp({ server, debounce: 0 })
    server.alter = (text) => text.trim()
    for (const title of ['r', 're', 'red', 'red ', 'red f', 'red fo', 'red fox']) {
      edit({ title })
      await tick(70)
    }
    await tick(1000)
    expect([status(), server.notes[1]!.title]).toEqual(['saved', 'red fox'])
    expect(actions.filter(({ type }) => type.endsWith('/rejected'))).toEqual([])
  })

  describe.each(answers)('from a server that trims and gives %s', (_, answer) => {
    async function typed(title = 'red ') {
      const app = await openApp()
      Object.assign(app.server, { answer, alter: (text: string) => text.trim().slice(0, 8) })
      app.edit({ title })
      await tick(2000)
      return app
    }

    test('what was typed stays, and typing goes on from it', async () => {
      const { server, view, edit } = await typed()
      expect(view()).toMatchObject({
        value: { title: 'red ' },
        base: { title: 'red' },
        status: 'saved',
      })
      edit({ title: `${view().value!.title}fox` })
      await tick(2000)
      expect(server.notes[1]!.title).toBe('red fox')
    })

    test('it stays through the save of another field, which does not send it', async () => {
      const { server, view, edit } = await typed()
      edit({ body: 'x' })
      await tick(2000)
      expect(view().value).toEqual({ title: 'red ', body: 'x' })
      expect(server.saves[1]!.value).toEqual({ title: 'red', body: 'x' })
    })

    test('it does not come back over an edit that was made during its save', async () => {
      const { view, edit } = await typed()
      edit({ title: 'green ' })
      await tick(1020)
      edit({ title: 'blue' })
      await tick(2000)
      expect(view()).toMatchObject({ value: { title: 'blue' }, status: 'saved' })
    })

    test('a reload ends that', async () => {
      const { view, load } = await typed()
      await load()
      expect(view().value!.title).toBe('red')
    })

    test('so does another change at the server, even to a text that is alike', async () => {
      const { server, view, edit } = await typed()
      server.change({ title: 'RED' })
      edit({ body: 'x' })
      await tick(2000)
      expect(view().value!.title).toBe('RED')
    })

    test('any other alteration shows', async () => {
      const { view } = await typed('red fox jumps')
      expect(view()).toMatchObject({ value: { title: 'red fox ' }, status: 'saved' })
    })
  })
})

describe('a form that passes all its fields to edit', () => {
  test('has no conflict in a field that the user never changed', async () => {
    const { server, edit, view } = await openApp()
    await tick(20_000)
    server.change({ body: 'theirs' })
    edit({ ...view().value, title: 'mine' })
    await tick(5000)
    expect([view().status, server.notes[1]]).toEqual(['saved', { title: 'mine', body: 'theirs' }])
  })

  test('has none with its own version, where the server answers 204', async () => {
    const server = createServer({ title: 'a', body: 'b', version: 1 })
    server.answer = () => undefined
    const { edit, view } = await openApp({ server })
    edit({ ...view().value, title: 'ab' })
    await tick(1150)
    edit({ ...view().value, title: 'abc' })
    await tick(5000)
    expect([view().status, server.notes[1]!.title]).toEqual(['saved', 'abc'])
  })
})

// After a 204, the server's rewording cannot be told from another person's.
test.each([
  ['the record', 'saved', (note: object) => note],
  ['204', 'conflict', () => undefined],
])(
  'where the server rewords a text and answers %s, typing on ends in %s',
  async (_, expected, answer) => {
    const { server, edit, status } = await openApp()
    Object.assign(server, { answer, alter: (text: string) => text.replace(/'/g, '’') })
    edit({ title: "it'" })
    await tick(1050)
    edit({ title: "it's" })
    await tick(5000)
    expect(status()).toBe(expected)
  },
)

describe('an answer that comes late', () => {
  test.each([
    [{}, 25_000],
    [{ timeout: false as const }, 60_000],
  ])('with %j, a load of %i ms is followed by its save', async (options, latency) => {
    const { server, edit } = createApp(options)
    server.latency = latency
    edit({ title: 'x' })
    await tick(2 * latency)
    expect(server.log).toEqual(['load', { title: 'x' }])
  })

  test.each([{}, { timeout: false as const }])(
    'with %j, a load that a frozen page hears is repeated',
    async (options) => {
      const { server, edit, status } = createApp(options)
      edit({ title: 'x' })
      await tick(60)
      server.change({ title: 'theirs' })
      jest.setSystemTime(Date.now() + 3_600_000)
      await tick(5000)
      expect([status(), ...server.log]).toEqual(['conflict', 'load', 'load'])
    },
  )

  test('a save that a frozen page hears is followed by a load', async () => {
    const { server, edit, view } = await openApp()
    edit({ title: 'x' })
    await tick(1060)
    server.change({ title: 'theirs' })
    jest.setSystemTime(Date.now() + 3_600_000)
    await tick(5000)
    expect(view().value!.title).toBe('theirs')
  })
})
