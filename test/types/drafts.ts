import { fetchJson, type RequestError } from 'redux-keep-latest'
import { createDraft, selectHasUnsaved, watchAutosaves } from 'redux-keep-latest/autosave'
import type { DraftCreator, DraftStatus, Refusal } from 'redux-keep-latest/autosave'
import { skipToken, useDraft, type UseDraftResult } from 'redux-keep-latest/react'
import type { MouseEventHandler } from 'react'
import { search, store, type RootState } from './app'
import { expectType } from './expectType'

interface Note {
  title: string
  stars: number
  due?: string | null
}

const load = (id: number) => fetchJson<Note>(`/api/notes/${id}`)
const save = () => undefined

export const note = createDraft('note', {
  load: (id: number, { signal }) => fetchJson<Note>(`/api/notes/${id}`, { signal }),
  save: ({ id, changes, value, base }, { signal }) => {
    expectType(id).toBe<number>()
    expectType(changes).toBe<Partial<Note>>()
    expectType(value).toBe<Note>()
    expectType(base).toBe<Note>()
    return fetchJson(`/api/notes/${id}`, { method: 'PATCH', json: changes, signal })
  },
  refreshes: (id) => {
    expectType(id).toBe<number>()
    return [search, `notes:${id}`]
  },
})

export const settings = createDraft.withTypes<{ state: RootState; rejectValue: string }>()(
  'settings',
  {
    load: async (userId: string, { getState, rejectWithValue }) =>
      userId ? { count: getState().count } : rejectWithValue('no user'),
    save: ({ changes }, { rejectWithValue }) => changes.count ?? rejectWithValue('no count'),
    refreshes: [note],
  },
)

const state = store.getState()
expectType(settings.select(state, 'ann').value).toBe<{ count: number } | undefined>()
expectType(store.dispatch(note.load(1)).unwrap()).toBe<Promise<Note>>()
expectType(store.dispatch(note.saveNow(1))).toBe<Promise<boolean>>()
expectType(store.dispatch(note.edit(1, { due: null })).payload.id).toBe<number>()
expectType(note.selectUnsaved(state)[0]!.changes).toBe<Partial<Note>>()
expectType(selectHasUnsaved(state, note.key)).toBe<boolean>()
watchAutosaves(store, { saves: [note, settings] })

export function useNote(id: number | undefined) {
  const draft = useDraft(note, id ?? skipToken)
  expectType(draft.value).toBe<Note | undefined>()
  expectType(draft.base).toBe<Note | undefined>()
  expectType(draft.status).toBe<DraftStatus>()
  expectType(draft.error).toBe<RequestError | undefined>()
  expectType(draft.saveNow()).toBe<Promise<boolean>>()
  for (const conflict of draft.conflicts) {
    if (conflict.field === 'stars') expectType(conflict.theirs).toBe<number>()
    if (conflict.field === 'due') expectType(conflict.theirs).toBe<string | null | undefined>()
    draft.keepMine(conflict.field)
  }
  draft.edit({ title: 'a', stars: undefined })
  const { saveNow, keepMine, keepTheirs, discard, reload } = draft
  const onClick: MouseEventHandler[] = [saveNow, keepMine, keepTheirs, discard, reload]

  // @ts-expect-error: a field has its type
  draft.edit({ stars: '5' })
  // @ts-expect-error: there is no such field
  draft.edit({ titel: 'a' })
  // @ts-expect-error: nor here
  draft.discard('titel')
  // @ts-expect-error: the id is required
  useDraft(note, id)
  // @ts-expect-error: and has the type that `load` gives it
  useDraft(note, '1')
  // @ts-expect-error: a request is no draft
  useDraft(search, 'a')
  return { draft, onClick }
}

export function useRow(whole: Note | undefined, row: { id: number; title: string }) {
  const draft = useDraft(note, 1, { initial: whole, forgetAfter: 60_000 })
  expectType(draft.value).toBe<Note | undefined>()
  expectType(draft.refusals).toBe<readonly Refusal<Note>[]>()
  for (const { field, error } of draft.refusals) {
    expectType(field).toBe<'title' | 'stars' | 'due'>()
    expectType(error).toBe<RequestError>()
    draft.discard(field)
  }

  const { value, base } = useDraft(note, row.id, { initial: row })
  expectType(value!.title).toBe<string>()
  expectType(value!.stars).toBe<number | undefined>()
  expectType(base).toBe<Note | undefined>()

  // @ts-expect-error: initial has the record's types
  useDraft(note, 1, { initial: { stars: '5' } })
  // @ts-expect-error: there is no such option
  useDraft(note, 1, { trustFor: 0 })
}

export function useAnyDraft<Value>(draft: DraftCreator<Value, number>): UseDraftResult<Value> {
  return useDraft(draft, 1)
}

createDraft('note', { load, save, trustFor: 0 })
// @ts-expect-error: trustFor is a number of milliseconds
createDraft('note', { load, save, trustFor: false })
// @ts-expect-error: save is required
createDraft('note', { load })
// @ts-expect-error: a record is an object
createDraft('note', { load: (id: number) => `note ${id}`, save })
// @ts-expect-error: an id is a string or a number
createDraft('note', { load: ({ id }: { id: number }) => load(id), save })
// @ts-expect-error: a draft has its own retries
createDraft('note', { load, save, retry: 3 })
// @ts-expect-error: the id is required
note.select(state)
