// A list of rows, whose writes are stored. `?nolocks` takes Web Locks away.

import { configureStore } from '@reduxjs/toolkit'
import {
  createRequestMiddleware,
  createWrite,
  fetchJson,
  requestsSlice,
  selectSaveStatus,
  type WriteApi,
} from 'redux-keep-latest'
import { watchUnsaved } from 'redux-keep-latest/autosave'
import type { Row } from './server'

if (new URLSearchParams(location.search).has('nolocks'))
  Reflect.deleteProperty(Navigator.prototype, 'locks')

const send =
  (method: string) =>
  (json: Row, { signal, idempotencyKey }: WriteApi) =>
    fetchJson('/rows', { method, json, signal, headers: { 'Idempotency-Key': idempotencyKey } })

const line = { key: 'rows', timeout: false } as const
const writes = {
  add: createWrite('add', send('POST'), { ...line, creates: 'id', retry: Infinity }),
  edit: createWrite('edit', send('PUT'), { ...line, retry: 5 }),
  addOnce: createWrite('addOnce', send('POST'), line),
}

const store = configureStore({
  reducer: { keepLatest: requestsSlice.reducer },
  middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
})

/** Such as `failed, 1 open, InterruptedError`. */
function describe(): string {
  const { status, open, failed } = selectSaveStatus(store.getState())
  return [status, `${open.length} open`, ...failed.map(({ error }) => error.name)].join(', ')
}

function render() {
  document.querySelector('output')!.value = describe()
}
store.subscribe(render)
render()

watchUnsaved(store, { saves: Object.values(writes), storage: localStorage, storageKey: 'ada' })

/** A write's name and its row. */
export type Command = [name: keyof typeof writes, id: string, text: string]

addEventListener('write', (event) => {
  const [name, id, text] = (event as CustomEvent<Command>).detail
  store.dispatch(writes[name]({ id, text }))
})

// The test's driver cannot look into a page that the back/forward cache has restored.
addEventListener('pageshow', ({ persisted }) => {
  if (!persisted) return
  const report = () => navigator.sendBeacon('/returned', describe())
  report()
  store.subscribe(() => describe() === 'saved, 0 open' && report())
})
