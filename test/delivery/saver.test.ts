// The watch and the storage, with a saver that is no autosave.

import { beforeEach, expect, test } from '@jest/globals'
import { watchAutosaves } from 'redux-keep-latest/autosave'
import { bindingOf } from '../../src/core/middleware/binding'
import { changeUnsaved } from '../../src/core/status/unsaved'
import { storages, unsavedOf, WATCHABLE, type Saver } from '../../src/delivery/saver'
import { withFakeClock } from '../support/clock'
import { resettableStore } from '../features/autosave/app'
import { fakeStorage, withPage } from '../features/autosave/browser'

withFakeClock()
const page = withPage()
const items = new Map<string, string>()
beforeEach(() => items.clear())

/** A list of words, whose version 1 was stored as one string. */
function watchWords() {
  const { store } = resettableStore()
  const change = (key: string, update: (words: string[]) => string[] | undefined) =>
    void store.dispatch(changeUnsaved(key, 'save', (words) => update((words as string[]) ?? [])))
  const saver: Saver<string[]> = {
    binding: bindingOf(store.dispatch),
    name: 'save',
    key: 'save',
    kind: 'words',
    version: 2,
    toStored: (words) => words,
    parse: (stored, version) => (version === 1 ? (stored as string).split(' ') : stored),
    keyOf: () => 'save',
    continues: (before, now) => before.every((word) => now.includes(word)),
    restore: (key, stored, isNewer) =>
      change(key, (words) => (isNewer ? [words, stored] : [stored, words]).flat() as string[]),
    drop: (keys) => keys.forEach((key) => change(key, () => undefined)),
  }
  const creator = {
    key: 'save',
    selectUnsaved: null,
    [WATCHABLE]: { name: 'save', bind: () => saver },
  }
  const storage = fakeStorage(items)
  const errors: unknown[] = []
  const onError = (error: unknown) => void errors.push(error)
  page.cleanUps.push(watchAutosaves(store, { saves: [creator], storage, onError }))
  const add = (word: string) => change('save', (words) => [...words, word])
  return { saver, storage, errors, add }
}

test("it has its own versions, and leaves another kind's entries alone", () => {
  const entry = (version: number, storedAt: number, change: unknown) =>
    JSON.stringify({ version, storedAt, change })
  items.set('unsaved:words:save:a:save', entry(2, -1, ['three']))
  items.set('unsaved:words:save:b:save', entry(1, -2, 'one two'))
  items.set('unsaved:words:save:c:save', entry(1, -3, { damaged: true }))
  items.set('unsaved:words:save:d:save', entry(3, -4, 'later'))
  items.set('unsaved:autosave:save:e:save', entry(1, -5, 'other'))
  const { saver, errors } = watchWords()
  expect([unsavedOf(saver, 'save'), errors.length]).toEqual([['one', 'two', 'three'], 1])
  expect([...items.values()].filter((text) => text.startsWith('{'))).toEqual([
    entry(3, -4, 'later'),
    entry(1, -5, 'other'),
    entry(2, -1, ['one', 'two', 'three']).replace(/}$/, ',"isUnattended":true}'),
  ])
})

test('it can have an entry written before a save, and ask whether all is stored', () => {
  const { saver, storage, add } = watchWords()
  const { beforeSave, ensureStored } = storages.get(saver)!
  add('one')
  expect(items.size).toBe(0)
  beforeSave('save')
  expect([...items.values()].join()).toContain('["one"]')

  storage.quota = 0
  expect(ensureStored()).toBe(true)
  add('two')
  expect(ensureStored()).toBe(false)
  storage.quota = Infinity
  expect(ensureStored()).toBe(true)
})
