import { describe, expect, test } from '@jest/globals'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { createServer, httpError, offline, openApp, type Note } from './app'

withFakeClock()

/** Refuses the texts that begin with "bad", and names their fields. */
function validate(changes: Partial<Note>) {
  const bad = Object.entries(changes).filter(([, text]) => String(text).startsWith('bad'))
  return bad.length > 0 ? httpError(422, { body: bad.map(([field]) => field) }) : undefined
}

async function refused(changes: Partial<Note> = { title: 'bad' }) {
  const app = await openApp()
  app.server.failSave = validate
  app.edit(changes)
  await tick(5000)
  const messages = () => app.view().refusals.map(({ field, error }) => [field, error.body])
  return { ...app, messages }
}

type Refused = Awaited<ReturnType<typeof refused>>

describe('refusals', () => {
  test.each<[string, (app: Refused) => unknown, string]>([
    ['typing in another field', ({ edit }) => edit({ body: 'x' }), 'refused'],
    ['another refusal', ({ edit }) => edit({ body: 'bad' }), 'refused'],
    ['saveNow', ({ dispatch, note }) => dispatch(note.saveNow(1)), 'refused'],
    ['an outage', ({ server, edit }) => (server.failAll(offline), edit({ body: 'x' })), 'delayed'],
    [
      'a refusal of all fields',
      ({ server, edit }) => ((server.failSave = () => httpError(401)), edit({ body: 'x' })),
      'refused',
    ],
    [
      'a conflict',
      ({ server, edit }) => (server.change({ body: 'theirs' }), edit({ body: 'x' })),
      'conflict',
    ],
  ])("a field's own error stays through %s", async (_, happen, status) => {
    const app = await refused()
    const seen = new Set<string>()
    app.store.subscribe(() => seen.add(JSON.stringify(app.messages()[0])))
    happen(app)
    await tick(20_000)
    expect([...seen, app.status()]).toEqual(['["title",["title"]]', status])
  })

  test('each field has the error of the save that tried it alone', async () => {
    const { messages, view } = await refused({ title: 'bad', body: 'bad', tags: [] })
    expect(messages()).toEqual([
      ['title', ['title']],
      ['body', ['body']],
    ])
    expect(view().error?.body).toEqual(['title', 'body'])
  })

  test.each<[string, (app: Refused) => unknown]>([
    ['editing', ({ edit }) => edit({ title: 'bad too' })],
    ['discarding', ({ dispatch, note }) => dispatch(note.discard(1, 'title'))],
  ])('%s a field removes its refusal, and no other', async (_, act) => {
    const app = await refused({ title: 'bad', body: 'bad' })
    act(app)
    expect(app.messages()).toEqual([['body', ['body']]])
  })

  test('one goes when its edit is saved after all', async () => {
    const { server, dispatch, note, view } = await refused()
    server.failAll()
    void dispatch(note.saveNow(1))
    await tick(200)
    expect(view()).toMatchObject({ status: 'saved', refusals: [] })
  })

  test('the list keeps its identity', async () => {
    const { edit, view } = await refused()
    const { refusals } = view()
    edit({ body: 'x' })
    await tick(5000)
    expect(view().refusals).toBe(refusals)
  })

  test('discarding them one by one sends none of them', async () => {
    const { server, view, load, dispatch, note } = await refused({ title: 'bad', body: 'bad' })
    await load()
    server.failAll()
    for (const { field } of view().refusals) dispatch(note.discard(1, field))
    await tick(5000)
    expect([view().status, server.notes[1]]).toEqual(['saved', { title: 'a', body: 'b' }])
  })
})

describe('a refusal of thirty fields', () => {
  const changes = Object.fromEntries([...Array(30).keys()].map((index) => [`f${index}`, index]))

  test.each([
    [401, 1],
    [403, 1],
    [404, 1],
    [413, 1],
    [412, 2],
    [400, 31],
    [422, 31],
  ])('with %i takes %i saves, and lists each field', async (status, saves) => {
    const { server, edit, view } = await openApp()
    server.failSave = () => httpError(status)
    edit(changes)
    await tick(100_000)
    expect([view().status, view().refusals.length]).toEqual(['refused', 30])
    expect(server.saves).toHaveLength(saves)
  })
})

test('a field that the user may not change holds no later edit back', async () => {
  const { server, edit, view } = await openApp()
  server.failSave = ({ title }) => title && httpError(403)
  edit({ title: 'x' })
  await tick(2000)
  edit({ body: 'y' })
  await tick(2000)
  expect([server.notes[1]!.body, view().refusals]).toMatchObject(['y', [{ field: 'title' }]])
})

test('a real 409 is refused, and the other fields are saved, though the record differs at each load', async () => {
  const server = createServer()
  server.failSave = ({ title }) => title && httpError(409)
  const { edit, view } = await openApp({
    server,
    load: async (id, api) => ({ ...(await server.load(id, api)), readAt: Date.now() }),
  })
  edit({ title: 'taken', body: 'x' })
  await tick(3_600_000)
  expect(view()).toMatchObject({ status: 'refused', refusals: [{ field: 'title' }] })
  expect([server.notes[1]!.body, server.saves.length]).toEqual(['x', 11])
})

test('edits whose load was refused go after the next good load', async () => {
  const { server, edit, load, view } = await openApp()
  await tick(20_000)
  server.failLoad = () => httpError(404)
  edit({ title: 'x' })
  await tick(5000)
  expect(view()).toMatchObject({
    status: 'refused',
    refusals: [{ field: 'title', error: { status: 404 } }],
  })
  server.failAll()
  await load()
  expect(view()).toMatchObject({ status: 'saving', refusals: [] })
  await tick(100)
  expect([view().status, server.notes[1]!.title]).toEqual(['saved', 'x'])
})
