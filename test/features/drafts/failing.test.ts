import { describe, expect, jest, test } from '@jest/globals'
import { abortRequests, pauseRequests, refetchRequests, resumeRequests } from 'redux-keep-latest'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { withPage } from '../autosave/browser'
import { createApp, createServer, httpError, offline, openApp, tooMany, type Note } from './app'

withFakeClock()
const page = withPage()

const returns = [
  ['shown', () => page.show()],
  ['focused', () => page.fire('focus')],
  ['back online', () => page.reconnect()],
] as const

/** An app whose edit has just failed to save, at 1,200 ms. */
async function failed(fail: () => unknown) {
  const app = await openApp()
  app.server.failAll(fail)
  app.edit({ title: 'x' })
  await tick(1100)
  return app
}

describe('a failure', () => {
  test.each([
    ['503', () => httpError(503)],
    ['501', () => httpError(501)],
    ['408', () => httpError(408)],
    ['429', () => httpError(429)],
    ['no network', offline],
  ])('%s delays the edit, which is saved when the server is back', async (_, fail) => {
    const { server, store, view, status } = await failed(fail)
    expect(view()).toMatchObject({ status: 'delayed', error: { message: fail().message } })
    const statuses = new Set<string>()
    store.subscribe(() => statuses.add(status()))
    await tick(600_000)
    server.failAll()
    await tick(31_000)
    expect([...statuses]).toEqual(['delayed', 'saved'])
    expect(view().error).toBeUndefined()
    expect(server.log.slice(-2)).toEqual(['load', { title: 'x' }])
  })

  test.each([
    [0, [1000, 2000, 4000, 8000, 15_000, 15_000]],
    [1, [2000, 4000, 8000, 16_000, 30_000, 30_000]],
  ])('with a jitter of %i the waits are %j', async (random, waits) => {
    jest.spyOn(Math, 'random').mockReturnValue(random)
    const { server } = await failed(offline)
    await tick(100_000)
    const starts = [1100, ...server.loadTimes]
    expect(waits.map((_, index) => starts[index + 1]! - starts[index]! - 100)).toEqual(waits)
  })

  test('the waits grow although the loads between the saves succeed, and start afresh after a save', async () => {
    jest.spyOn(Math, 'random').mockReturnValue(0)
    const { server, edit } = await openApp()
    server.failSave = () => (server.saves.length === 4 ? undefined : offline())
    edit({ title: 'x' })
    await tick(9900)
    edit({ title: 'y' })
    await tick(2500)
    expect(server.saves.map(({ at }) => at)).toEqual([1100, 2300, 4500, 8700, 11_000, 12_200])
  })

  test.each([
    [{}, 30_000],
    [{ timeout: 500 }, 500],
  ])('with %j a save times out after %i ms', async (options, ms) => {
    const { server, view, edit } = await openApp(options)
    server.latency = 100_000
    edit({ title: 'x' })
    await tick(1000 + ms - 1)
    expect(view().status).toBe('saving')
    await tick(1)
    expect(view()).toMatchObject({ status: 'delayed', error: { name: 'TimeoutError' } })
  })

  test('edits neither shorten the wait nor start a load', async () => {
    jest.spyOn(Math, 'random').mockReturnValue(1)
    const { server, edit, status } = await failed(offline)
    server.failAll()
    edit({ title: 'xy' })
    await tick(1999)
    expect([server.log.length, status()]).toEqual([1, 'delayed'])
    await tick(101)
    expect(server.log).toEqual([{ title: 'x' }, 'load', { title: 'xy' }])
  })

  test.each(returns)('it is tried again at once when the page is %s', async (_, comeBack) => {
    const { server, status } = await failed(offline)
    server.failAll()
    comeBack()
    await tick(200)
    expect(status()).toBe('saved')
    expect(jest.getTimerCount()).toBe(0)
  })

  test('an edit whose first load fails is tried again too', async () => {
    const { server, edit, status } = createApp()
    server.failAll(offline)
    edit({ title: 'x' })
    await tick(100)
    expect(status()).toBe('failed')
    server.failAll()
    await tick(2200)
    expect([status(), server.notes[1]!.title]).toEqual(['saved', 'x'])
  })

  test('a discard ends the tries', async () => {
    const { server, view, dispatch, note } = await failed(offline)
    server.failAll()
    dispatch(note.discard(1))
    expect(view()).toMatchObject({ status: 'saved', error: undefined })
    // One load asks whether the failed save was applied.
    await tick(100)
    expect([jest.getTimerCount(), server.saves.length]).toEqual([0, 1])
  })

  test('no setting of the key repeats a save without comparing', async () => {
    const { server, edit } = await openApp({ requests: { keys: { note: { retry: 3 } } } })
    server.failSave = offline
    edit({ title: 'x' })
    await tick(3400)
    expect(server.log.slice(0, 3)).toEqual([{ title: 'x' }, 'load', { title: 'x' }])
  })
})

describe('a lost answer', () => {
  async function lost(title: string) {
    const app = await openApp()
    Object.assign(app.server, { losesAnswers: true, alter: (text: string) => text.trim() })
    app.edit({ title })
    await tick(1100)
    app.server.losesAnswers = false
    return app
  }

  test('the load finds the edit saved, and it is not sent again', async () => {
    const { server, status } = await lost('x')
    await tick(5000)
    expect([status(), ...server.log]).toEqual(['saved', { title: 'x' }, 'load'])
  })

  test.each(['x', ' x '])('a newer edit has no conflict with "%s", its own', async (title) => {
    const { server, edit, status } = await lost(title)
    edit({ title: 'xy' })
    await tick(5000)
    expect([status(), server.notes[1]!.title]).toEqual(['saved', 'xy'])
  })

  test.each([
    ['at once', 0],
    ['after loads have failed', 10_000],
  ])('a discard %s is followed by a load, which shows what was saved', async (_, ms) => {
    const { server, view, dispatch, note } = await lost('x')
    server.failAll(offline)
    await tick(ms)
    server.failAll()
    dispatch(note.discard(1))
    await tick(60_000)
    expect(view()).toMatchObject({ status: 'saved', value: { title: 'x' } })
  })

  test.each([
    ['once, if the save was applied', 'losesAnswers', 1],
    ['not, if it was not', 'isOffline', 0],
  ])('the load that follows refreshes %s', async (_, fate, count) => {
    const { server, edit, load, actions } = await openApp({ refreshes: ['list'] })
    if (fate === 'losesAnswers') server.losesAnswers = true
    else server.failSave = offline
    edit({ title: 'x' })
    await tick(5000)
    await load()
    expect(actions.filter(refetchRequests.match)).toEqual(
      Array(count).fill(refetchRequests('list')),
    )
  })

  test('an edit that follows a discard has no conflict with it', async () => {
    const { server, edit, dispatch, note } = await lost('x')
    dispatch(note.discard(1))
    edit({ title: 'y' })
    await tick(5000)
    expect(server.notes[1]!.title).toBe('y')
  })

  test('once the field is saved, that value from someone else is a conflict', async () => {
    const { server, edit, status } = await lost('x')
    edit({ title: 'y' })
    await tick(20_000)
    server.change({ title: 'x' })
    edit({ title: 'z' })
    await tick(5000)
    expect(status()).toBe('conflict')
  })
})

describe('a Retry-After', () => {
  test('holds through edits, a returning page and a reload that fails', async () => {
    const { server, edit, load } = await failed(() => tooMany(60))
    server.failAll(offline)
    await load()
    server.failAll()
    await load()
    edit({ title: 'xy' })
    for (const [, comeBack] of returns) comeBack()
    page.hide()
    page.close()
    await tick(59_799)
    expect(server.log).toEqual([{ title: 'x' }, 'load', 'load'])
    await tick(101)
    expect(server.log.slice(3)).toEqual(['load', { title: 'xy' }])
  })

  test('holds for an edit that follows a discard', async () => {
    const { server, view, edit, dispatch, note } = await failed(() => tooMany(60))
    dispatch(note.discard(1))
    expect(view()).toMatchObject({ status: 'saved', error: undefined })
    edit({ title: 'y' })
    await tick(59_000)
    expect(view()).toMatchObject({ status: 'delayed', error: { status: 429 } })
    expect(server.log).toHaveLength(1)
  })

  test('holds for a save that went out beside another', async () => {
    const { server, edit } = await openApp()
    server.failSave = () => tooMany(60)
    edit({ title: 'x' })
    await tick(1010)
    edit({ title: 'xy' })
    page.close()
    await tick(59_000)
    expect(server.log).toEqual([{ title: 'x' }, { title: 'xy' }])
  })

  test('of no time does not make the tries spin', async () => {
    const { server } = await failed(() => tooMany(0))
    await tick(10_000)
    expect(server.log.length).toBeLessThanOrEqual(11)
  })

  test('ends for saveNow', async () => {
    const { server, dispatch, note } = await failed(() => tooMany(60))
    server.failAll()
    const saved = dispatch(note.saveNow(1))
    await tick(200)
    expect(await saved).toBe(true)
  })
})

describe.each([409, 412])('a %i', (code) => {
  test('makes it load, compare and send again', async () => {
    const { server, store, edit, status } = await openApp()
    server.failSave = () => (server.saves.length === 1 ? httpError(code) : undefined)
    edit({ title: 'x' })
    const statuses = new Set<string>()
    store.subscribe(() => statuses.add(status()))
    await tick(1300)
    expect(server.log).toEqual([{ title: 'x' }, 'load', { title: 'x' }])
    expect([...statuses]).toEqual(['saving', 'saved'])
  })

  test('is a refusal the second time, if the record had not changed', async () => {
    const { server, view, edit } = await openApp()
    server.failSave = () => httpError(code)
    edit({ title: 'x' })
    await tick(100_000)
    expect(view()).toMatchObject({ status: 'refused', error: { status: code } })
    expect(server.log).toEqual([{ title: 'x' }, 'load', { title: 'x' }])
  })

  test('is a delay the second time, if it had', async () => {
    const { server, view, edit } = await openApp()
    server.failSave = () => (server.change({ body: `b${Date.now()}` }), httpError(code))
    edit({ title: 'x' })
    await tick(1300)
    expect(view()).toMatchObject({ status: 'delayed', error: { status: code } })
    server.failSave = () => undefined
    await tick(2200)
    expect(view().status).toBe('saved')
  })

  test('from the load does not loop', async () => {
    const { server, edit, status } = await openApp()
    await tick(20_000)
    server.failLoad = () => httpError(code)
    edit({ title: 'x' })
    await tick(100_000)
    expect([status(), ...server.log]).toEqual(['refused', 'load', 'load'])
  })
})

describe('a refusal', () => {
  const validate = ({ title }: Partial<Note>) =>
    title?.startsWith('bad') ? httpError(422, { body: { title: 'is bad' } }) : undefined

  async function refused() {
    const app = await openApp()
    app.server.failSave = validate
    app.edit({ title: 'bad' })
    await tick(1100)
    return { ...app, sent: () => app.server.saves.slice(1).map(({ changes }) => changes) }
  }

  test('stays, with its reason, whatever time or the page does', async () => {
    const { view, load, sent } = await refused()
    await load()
    for (const [, comeBack] of returns) comeBack()
    await tick(100_000)
    expect(view()).toMatchObject({
      value: { title: 'bad' },
      status: 'refused',
      error: { status: 422, body: { title: 'is bad' } },
    })
    expect(sent()).toEqual([])
  })

  test('ends with an edit', async () => {
    const { view, edit } = await refused()
    edit({ title: 'good' })
    expect(view()).toMatchObject({ status: 'saving', error: undefined })
    await tick(1100)
    expect(view().status).toBe('saved')
  })

  test('ends with a discard, and so does its error', async () => {
    const { view, dispatch, note } = await refused()
    dispatch(note.discard(1))
    expect(view()).toMatchObject({ value: { title: 'a' }, status: 'saved', error: undefined })
  })

  test('holds no later edit back: all are tried together, and then that one alone', async () => {
    const { server, view, edit, sent } = await refused()
    edit({ body: 'x' })
    await tick(100_000)
    expect(sent()).toEqual([{ title: 'bad', body: 'x' }, { body: 'x' }])
    expect(server.notes[1]).toEqual({ title: 'a', body: 'x' })
    expect(view()).toMatchObject({ status: 'refused', error: { status: 422 } })
  })

  test('nor one that is made while the refused save runs', async () => {
    const { server, edit } = await openApp()
    server.failSave = validate
    edit({ title: 'bad' })
    await tick(1020)
    edit({ body: 'x' })
    await tick(100_000)
    expect(server.saves.map(({ changes }) => changes)).toEqual([
      { title: 'bad' },
      { title: 'bad', body: 'x' },
      { body: 'x' },
    ])
  })

  test("nor one that is made during the bad field's 409", async () => {
    const { server, edit, status } = await openApp()
    server.failSave = ({ title }) => title && httpError(409)
    edit({ title: 'bad' })
    await tick(1050)
    edit({ body: 'x' })
    await tick(60_000)
    expect([status(), server.notes[1]]).toEqual(['refused', { title: 'a', body: 'x' }])
  })

  test('nor one that is made during a delay', async () => {
    const { server, edit, status } = await openApp()
    server.failAll(offline)
    edit({ title: 'bad' })
    await tick(5000)
    edit({ body: 'x' })
    await tick(5000)
    server.failAll()
    server.failSave = validate
    await tick(60_000)
    expect([status(), server.notes[1]]).toEqual(['refused', { title: 'a', body: 'x' }])
  })

  test('nor typing that never pauses', async () => {
    const { server, edit } = await refused()
    for (let count = 0; count < 400; count++) {
      edit({ body: `x${count}` })
      await tick(30)
    }
    expect(server.notes[1]!.body).toMatch(/^x/)
  })

  test('two fields that are valid only together are saved together', async () => {
    const { server, edit, status } = await openApp()
    server.failSave = ({ title, body }) => (title === body ? undefined : httpError(422))
    edit({ title: 'x' })
    await tick(2000)
    edit({ body: 'x' })
    await tick(2000)
    expect(status()).toBe('saved')
  })

  test('fields that are first refused together are each tried alone, once, and keep that error', async () => {
    const { server, edit, view } = await openApp()
    server.failSave = (changes) => validate(changes) && httpError(422, { body: changes })
    const changes = { title: 'bad', body: 'x' }
    edit(changes)
    await tick(100_000)
    expect(server.saves.map((save) => save.changes)).toEqual([
      changes,
      { title: 'bad' },
      { body: 'x' },
    ])
    expect(server.notes[1]).toEqual({ title: 'a', body: 'x' })
    expect(view()).toMatchObject({ status: 'refused', error: { body: changes } })
  })

  test('so are fields that had all been refused for another reason', async () => {
    const { server, edit, dispatch, note, status } = await openApp()
    server.failAll(() => httpError(401))
    edit({ title: 'bad', body: 'x' })
    await tick(5000)
    server.failAll()
    server.failSave = validate
    const saved = dispatch(note.saveNow(1))
    await tick(100_000)
    expect([await saved, status(), server.notes[1]!.body]).toEqual([false, 'refused', 'x'])
  })

  test('a refused load is not repeated for each field', async () => {
    const { server, edit, status } = await openApp()
    await tick(20_000)
    server.failLoad = () => httpError(403)
    edit({ title: 'x', body: 'y' })
    await tick(100_000)
    expect([status(), ...server.log]).toEqual(['refused', 'load'])
  })

  test('a discard of the bad field lets those go that were refused with it', async () => {
    const { server, edit, dispatch, note } = await openApp()
    server.failAll(() => httpError(403))
    edit({ title: 'bad', body: 'x' })
    await tick(2000)
    server.failAll()
    dispatch(note.discard(1, 'title'))
    await tick(200)
    expect(server.notes[1]).toEqual({ title: 'a', body: 'x' })
  })

  test('of the load, as for a deleted record, keeps the edit', async () => {
    const { server, store, note, edit } = await openApp()
    await tick(20_000)
    server.notes = {}
    edit({ title: 'x' })
    await tick(100_000)
    expect(note.selectUnsaved(store.getState())).toEqual([
      { id: 1, changes: { title: 'x' }, status: 'refused' },
    ])
    expect(server.log).toEqual(['load'])
  })

  test.each([
    [{ title: 'is taken' }, 'refused', { body: { title: 'is taken' } }],
    [{ status: 422, data: 'no' }, 'refused', { status: 422, body: 'no' }],
    [{ status: 503 }, 'delayed', { status: 503 }],
  ])('rejectWithValue(%j) makes it %s', async (value, status, error) => {
    const { view, edit } = await openApp({ save: (_, api) => api.rejectWithValue(value) })
    edit({ title: 'x' })
    await tick(1000)
    expect(view()).toMatchObject({ status, error })
  })

  test('a conflict is shown before a refusal, and a refusal before a delay', async () => {
    const { server, edit, load, status } = await refused()
    server.failSave = (changes) => validate(changes) ?? offline()
    edit({ body: 'x' })
    await tick(1500)
    expect(status()).toBe('refused')
    server.change({ body: 'theirs' })
    await load()
    expect(status()).toBe('conflict')
  })
})

describe('a pause or an abort', () => {
  test('a pause delays the edits, which are compared when it is lifted', async () => {
    const { server, view, edit, dispatch } = await openApp()
    dispatch(pauseRequests('note'))
    expect(view().status).toBe('saved')
    edit({ title: 'x' })
    expect(view()).toMatchObject({ status: 'delayed', error: { name: 'PauseError' } })
    expect(view()).toBe(view())
    await tick(60_000)
    dispatch(resumeRequests('note'))
    expect(view()).toMatchObject({ status: 'saving', error: undefined })
    await tick(200)
    expect([view().status, ...server.log]).toEqual(['saved', 'load', { title: 'x' }])
  })

  test('an abort delays a waiting edit whose record has grown old meanwhile', async () => {
    const { edit, dispatch, status } = await openApp()
    await tick(9500)
    edit({ title: 'x' })
    await tick(700)
    dispatch(abortRequests('note'))
    expect(status()).toBe('delayed')
  })

  test('a pause does not hold up what a running save carries', async () => {
    const { edit, status, dispatch } = await openApp()
    edit({ title: 'x' })
    await tick(1020)
    dispatch(pauseRequests())
    expect(status()).toBe('saving')
    edit({ title: 'xy' })
    expect(status()).toBe('delayed')
  })

  test.each([
    ['waits', 500],
    ['runs', 1020],
  ])('an abort of a save that %s delays the edits', async (_, ms) => {
    const { server, view, edit, dispatch } = await openApp()
    edit({ title: 'x' })
    await tick(ms)
    dispatch(abortRequests('note:1'))
    expect(view()).toMatchObject({ status: 'delayed', error: { name: 'AbortError' } })
    await tick(2200)
    expect([view().status, server.notes[1]!.title]).toEqual(['saved', 'x'])
  })
})

describe('saveNow', () => {
  /** What it has resolved to after so many milliseconds. */
  async function resultOf(saved: Promise<boolean>, ms = 0) {
    let result: boolean | undefined
    void saved.then((value) => (result = value))
    await tick(ms)
    return result
  }

  test('is true at once with nothing to save', async () => {
    const { server, dispatch, note } = createApp()
    expect(await resultOf(dispatch(note.saveNow(1)))).toBe(true)
    expect(server.log).toEqual([])
  })

  test.each([
    ['a fresh record', 0, 100],
    ['one that must load first', 20_000, 200],
  ])('skips the debounce of %s', async (_, age, ms) => {
    const { edit, dispatch, note } = await openApp()
    await tick(age)
    edit({ title: 'x' })
    const saved = dispatch(note.saveNow(1))
    expect(await resultOf(saved, ms - 1)).toBeUndefined()
    expect(await resultOf(saved, 1)).toBe(true)
  })

  test('waits for the edits behind a running save', async () => {
    const { server, edit, dispatch, note } = await openApp()
    edit({ title: 'x' })
    const saved = dispatch(note.saveNow(1))
    edit({ title: 'xy' })
    expect(await resultOf(saved, 199)).toBeUndefined()
    expect([await resultOf(saved, 1), server.notes[1]!.title]).toEqual([true, 'xy'])
  })

  test('sees a 412 through', async () => {
    const server = createServer({ title: 'a', body: 'b', version: 1 })
    const { edit, dispatch, note } = await openApp({ server })
    server.change({ body: 'theirs' })
    edit({ title: 'x' })
    expect(await resultOf(dispatch(note.saveNow(1)), 300)).toBe(true)
  })

  test.each([503, 422])('is false after a %i, so that nothing is published', async (code) => {
    const { server, edit, dispatch, note } = await openApp()
    server.failSave = () => httpError(code)
    edit({ title: 'x' })
    expect(await resultOf(dispatch(note.saveNow(1)), 100)).toBe(false)
  })

  test('is false with a conflict, once the other fields are saved', async () => {
    const { server, edit, dispatch, note } = await openApp()
    await tick(20_000)
    server.change({ title: 'theirs' })
    edit({ title: 'x', body: 'y' })
    const saved = dispatch(note.saveNow(1))
    expect(await resultOf(saved, 199)).toBeUndefined()
    expect(await resultOf(saved, 1)).toBe(false)
  })

  test.each([
    ['a refused edit', () => httpError(422)],
    ['one that waits for a retry', offline],
  ])('tries %s', async (_, fail) => {
    const { server, dispatch, note } = await failed(fail)
    server.failAll()
    expect(await resultOf(dispatch(note.saveNow(1)), 200)).toBe(true)
  })

  test('does not wait out a pause, even one that comes later', async () => {
    const { edit, dispatch, note } = await openApp()
    await tick(20_000)
    edit({ title: 'x' })
    const saved = dispatch(note.saveNow(1))
    dispatch(pauseRequests('note:1'))
    expect(await resultOf(saved)).toBe(false)
    expect(await resultOf(dispatch(note.saveNow(1)))).toBe(false)
  })
})
