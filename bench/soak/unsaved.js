import { isDeepStrictEqual } from 'node:util'
import { configureStore } from '@reduxjs/toolkit'
import { createDraft, watchUnsaved } from '../../dist/autosave.js'
import * as library from '../../dist/index.js'

const { clearRequests, createRequest, createWrite, selectSaveStatus, whenIdle } = library

function createStorage() {
  const items = new Map()
  return {
    getItem: (name) => items.get(name) ?? null,
    setItem: (name, text) => void items.set(name, text),
    removeItem: (name) => void items.delete(name),
    key: (index) => [...items.keys()][index] ?? null,
    get length() {
      return items.size
    },
  }
}

/**
 * Writes, stored writes and a draft, in a store of their own. They cause requests whose number is not known
 * in advance, so the ledger hears only whether each list and record has ended up saved.
 * @param {import('./transports.js').Transport} transport
 * @param {import('./ledger.js').Ledger} ledger
 * @param {{ timeout: number }} traffic
 */
export function createUnsavedWork(transport, ledger, { timeout }) {
  /** What the server has, by key. */
  const [lists, notes] = [new Map(), new Map()]
  const call = (key, signal, fate = 'answer') => transport.send({ id: key, fate }, signal)

  const load = createRequest(
    'list',
    (key, { signal }) => call(key, signal).then(() => lists.get(key)),
    {
      keyBy: (key) => key,
      timeout,
    },
  )

  const withRow = (rows, { id, text }) => [...rows.filter((row) => row.id !== id), { id, text }]
  const defineWrite = (name, creates) =>
    createWrite(
      name,
      async (row, { signal }) => {
        await call(row.key, signal, row.fate)
        const saved = creates ? { ...row, id: row.key } : row
        lists.set(row.key, withRow(lists.get(row.key), saved))
        return saved
      },
      {
        key: 'rows',
        keyBy: ({ key }) => key,
        creates,
        timeout,
        updates: load,
        readArg: ({ key }) => key,
        optimistic: withRow,
      },
    )
  const [plain, stored] = ['plain', 'stored'].map((kind) => ({
    add: defineWrite(`${kind}Add`, 'id'),
    edit: defineWrite(`${kind}Edit`),
  }))

  const note = createDraft('note', {
    load: (key, { signal }) => call(key, signal).then(() => notes.get(key)),
    async save({ id: key, changes }, { signal }) {
      await call(key, signal)
      return notes.set(key, { ...notes.get(key), ...changes }).get(key)
    },
    debounce: 1,
    timeout,
  })

  const { dispatch, getState, subscribe } = configureStore({
    reducer: { keepLatest: library.requestsSlice.reducer },
    middleware: (getDefault) => getDefault().prepend(library.createRequestMiddleware()),
  })
  const storage = createStorage()
  watchUnsaved({ dispatch, subscribe }, { saves: [stored.add, stored.edit, note], storage })
  const sliceSize = () => JSON.stringify(getState().keepLatest).length
  const emptySize = sliceSize()

  function count(isSaved) {
    ledger.counts.edited++
    if (isSaved) ledger.counts.editedSaved++
  }

  /** A row is added and renamed by its local id, and a third write fails. */
  async function editList({ add, edit }, key) {
    lists.set(key, [])
    await dispatch(load(key))
    const id = `local${key}`
    dispatch(add({ key, id, text: 'new' }))
    dispatch(edit({ key, id, text: 'renamed' }))
    await dispatch(edit({ key, id, text: 'refused', fate: 'fail' }))
    await dispatch(whenIdle(load.keyOf(key)))

    const rows = [{ id: key, text: 'renamed' }]
    const { failed } = selectSaveStatus(getState(), `rows:${key}`)
    count(
      isDeepStrictEqual(
        [lists.get(key), load.select(getState(), key).data, failed.length],
        [rows, rows, 1],
      ),
    )
    for (const scope of [`rows:${key}`, load.keyOf(key)]) dispatch(clearRequests(scope))
    lists.delete(key)
  }

  async function editNote(key) {
    const scope = `note:${key}`
    notes.set(key, { title: '', body: '' })
    await dispatch(note.load(key))
    for (const field of ['title', 'body']) {
      dispatch(note.edit(key, { [field]: key }))
      await dispatch(whenIdle(scope))
    }
    const { status } = selectSaveStatus(getState(), scope)
    count(isDeepStrictEqual([notes.get(key), status], [{ title: key, body: key }, 'saved']))
    dispatch(clearRequests(scope))
    notes.delete(key)
  }

  let lastKey = 0
  let isBusy = false

  /** Edits two new lists and a new note, unless the last ones are still being saved. */
  async function edit() {
    if (isBusy) return
    isBusy = true
    await Promise.all([
      editList(plain, ++lastKey),
      editList(stored, ++lastKey),
      editNote(++lastKey),
    ])
    isBusy = false
  }

  return { edit, sliceGrowth: () => sliceSize() - emptySize, itemsLeft: () => storage.length }
}
