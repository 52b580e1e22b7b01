// Values that a draft could not compare: those changed in place, cyclic ones, and very deep ones.

import { describe, expect, test } from '@jest/globals'
import { fetchJson } from 'redux-keep-latest'
import { watchAutosaves } from 'redux-keep-latest/autosave'
import { isEqual } from '../../../src/base/equal'
import { toJson } from '../../../src/delivery/storage/toJson'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { fakeStorage, withPage } from '../autosave/browser'
import { createApp, openApp, type Note } from './app'

withFakeClock()
const page = withPage()

describe('an object that is changed in place', () => {
  const message = 'The field "tags" of note was changed in place'

  test.each([
    ['itself', (tags: string[]) => tags],
    ['a copy', (tags: string[]) => [...tags]],
  ])('is refused when edit gets %s, and the field can still be edited', async (_, pass) => {
    const { server, edit } = await openApp()
    const tags = ['a']
    edit({ tags })
    await tick(1060)
    tags.push('b')
    expect(() => edit({ tags: pass(tags) })).toThrow(message)
    edit({ tags: ['c'] })
    await tick(5000)
    expect(server.notes[1]!.tags).toEqual(['c'])
  })

  test('is reported when its save ends', async () => {
    const { edit, errors } = await openApp()
    const tags = ['a']
    edit({ tags })
    await tick(1060)
    tags.push('b')
    await tick(5000)
    expect(errors.splice(0)).toMatchObject([{ message: expect.stringContaining(message) }])
  })
})

test('a cyclic value is refused, and one that has a part twice is not', async () => {
  const { edit, status } = await openApp()
  const tags: unknown[] = []
  tags.push({ parent: tags })
  expect(() => edit({ tags } as Note)).toThrow('The field "tags" of note.edit contains itself')
  const part = { a: 1 }
  edit({ tags: [part, part] } as never)
  await tick(2000)
  expect(status()).toBe('saved')
})

describe('a value that is nested 10,000 deep', () => {
  const nestedText = (depth: number) => '['.repeat(depth) + ']'.repeat(depth)
  const nested = (depth = 10_000): string[] => JSON.parse(nestedText(depth))
  const cause = 'is nested too deeply. The limit is 1000 levels'

  test('is refused as an edit', () => {
    expect(() => createApp().edit({ tags: nested() })).toThrow(`"tags" of note.edit ${cause}`)
  })

  test('fails a load', async () => {
    const { load, view } = createApp({ load: () => ({ title: '', body: '', tags: nested() }) })
    await load()
    expect(view().error?.message).toBe(`The field "tags" of the result of note.load ${cause}`)
  })

  test('is damage in storage', () => {
    const edits = `{"tags":{"value":${nestedText(10_000)},"at":1,"sent":[]}}`
    const text = `{"version":1,"storedAt":1,"change":{"id":1,"edits":${edits}}}`
    const storage = fakeStorage(new Map([['unsaved:draft:note:other:note:1', text]]))
    const { store, note } = createApp()
    const errors: unknown[] = []
    const onError = (error: unknown) => errors.push(error)
    page.cleanUps.push(watchAutosaves(store, { saves: [note], storage, onError }))
    expect(errors).toMatchObject([{ message: expect.stringContaining(cause) }])
  })

  test('is named where it would be compared, stored or sent', async () => {
    const fetch = () => Promise.resolve(new Response())
    await expect(fetchJson('/notes', { json: nested(), fetch })).rejects.toThrow(`json ${cause}`)
    expect(() => isEqual(nested(), nested())).toThrow(cause)
    expect(() => toJson({ name: 'log' } as never, nested())).toThrow(cause)
  })

  test('one just within the limit is saved, and can be in conflict', async () => {
    const { server, store, note, edit, load, status } = await openApp()
    edit({ tags: nested(999) })
    await tick(2000)
    expect(status()).toBe('saved')
    edit({ tags: nested(998) })
    server.change({ tags: [...nested(999), 'theirs'] })
    await load()
    await load()
    expect(note.selectUnsaved(store.getState())).toMatchObject([{ status: 'conflict' }])
  })
})
