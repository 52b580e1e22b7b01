/** @jest-environment jest-fixed-jsdom */
import { describe, expect, jest, test } from '@jest/globals'
import { act } from '@testing-library/react'
import { skipToken, useDraft, type UseDraftOptions } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, mountHook, withQuietConsole } from '../../support/hooks'
import { createApp, createServer, httpError, offline, type Note } from './app'

withFakeClock()
const { takeErrors } = withQuietConsole()

type Options = UseDraftOptions<Partial<Note>>

function mount(options: Options, app = createApp(), id: number | typeof skipToken = 1) {
  const useNote = (options: Options) => ({ ...useDraft(app.note, id, options) })
  const hook = mountHook(app.store, useNote, options, { strict: true })
  return { ...app, ...hook, type: (changes: Partial<Note>) => act(() => hook.now().edit(changes)) }
}

describe('initial', () => {
  const row = { title: 'a' }

  test('shows with the edits over it until the record has loaded, and is never base', async () => {
    const { server, commits, now, type } = mount({ initial: row })
    expect(commits[0]).toMatchObject({ value: row, base: undefined, status: 'loading' })
    type({ title: 'ax' })
    expect(now()).toMatchObject({ value: { title: 'ax' }, base: undefined, status: 'loading' })
    await advance(100)
    expect(now()).toMatchObject({ value: { title: 'ax', body: 'b' }, status: 'saving' })
    await advance(2000)
    expect(server.log).toEqual(['load', { title: 'ax' }])
  })

  test.each([
    ['a field that the server has changed since', { title: 'old' }, { title: 'old!' }],
    ['a field that it lacks, and the server has', row, { body: 'x' }],
  ])('an edit of %s is a conflict', async (_, initial, changes) => {
    const { server, now, type } = mount({ initial })
    type(changes)
    await advance(5000)
    expect([now().status, server.saves]).toEqual(['conflict', []])
  })

  test.each([undefined, null, ''])('one of a field that it lacks goes onto %p', async (body) => {
    const server = createServer({ title: 'a', body } as Note)
    const { type } = mount({ initial: row }, createApp({ server }))
    type({ body: 'x' })
    await advance(5000)
    expect(server.notes[1]!.body).toBe('x')
  })

  test('a form that passes all its fields sends none of the old ones', async () => {
    const { server, now, type } = mount({ initial: { title: 'old', body: 'b' } })
    type({ ...now().value, body: 'x' })
    await advance(5000)
    expect([now().status, server.notes[1]]).toEqual(['saved', { title: 'a', body: 'x' }])
  })

  test('nothing is saved before a load succeeds', async () => {
    const app = createApp()
    app.server.failLoad = offline
    const { server, now, type } = mount({ initial: row }, app)
    type({ title: 'ax' })
    await advance(150)
    expect(now()).toMatchObject({ status: 'failed', value: { title: 'ax' } })
    await advance(20_000)
    expect(server.saves).toEqual([])
    server.failAll()
    await advance(31_000)
    expect(server.notes[1]!.title).toBe('ax')
  })

  test('an equal one changes nothing, and an edit is made on the one that shows', async () => {
    const { server, now, rerender, type } = mount({ initial: { title: 'old' } })
    const { value, edit } = now()
    rerender({ initial: { title: 'old' } })
    expect(now().value).toBe(value)
    rerender({ initial: row })
    expect(now().edit).toBe(edit)
    type({ title: 'ax' })
    await advance(5000)
    expect(server.log).toEqual(['load', { title: 'ax' }])
  })

  test('with skipToken it does not show', () => {
    expect(mount({ initial: row }, createApp(), skipToken).now().value).toBeUndefined()
  })

  test.each([
    [{}, 0, 1],
    [{}, 100, 0],
    [{ initial: row }, 0, 0],
  ])('with %j, edits after %i ms give %i warnings', async (options, ms, count) => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined)
    const { type } = mount(options)
    await advance(ms)
    type({ title: 'x' })
    type({ title: 'xy' })
    expect(warn.mock.calls).toEqual(Array(count).fill([expect.stringContaining('as initial')]))
  })
})

describe('forgetAfter', () => {
  test('drops a record that long after its last hook has gone', async () => {
    const { store, view, unmount } = mount({ forgetAfter: 1000 })
    await advance(5000)
    unmount()
    await advance(999)
    expect(view().status).toBe('saved')
    await advance(1)
    expect(store.getState().keepLatest.keys).toEqual({})
  })

  test('without it the record stays', async () => {
    const { view, unmount } = mount({})
    unmount()
    await advance(3_600_000)
    expect(view().status).toBe('saved')
  })

  test.each([
    ['delayed', offline],
    ['refused', () => httpError(422)],
  ])('keeps edits that are %s, until they are saved', async (status, fail) => {
    const { server, view, dispatch, note, type, unmount } = mount({ forgetAfter: 0 })
    await advance(100)
    server.failSave = fail
    type({ title: 'x' })
    unmount()
    await advance(100_000)
    expect(view()).toMatchObject({ status, value: { title: 'x' } })
    server.failAll()
    const saved = dispatch(note.saveNow(1))
    await advance(1000)
    expect([await saved, view().status, server.notes[1]!.title]).toEqual([true, 'idle', 'x'])
  })
})

test.each([
  [{ initial: [] }, "useDraft's options.initial must be a plain object"],
  [{ forgetAfter: -1 }, "useDraft's options.forgetAfter must be"],
  [{ title: 'a' }, 'has no setting "title". It takes initial, forgetAfter'],
])('the options %j are refused', (options, message) => {
  expect(() => mount(options as never)).toThrow(message)
  takeErrors()
})
