// The page of the browser checks. They drive it through `callApp`.

/* global document, localStorage, window */

import { configureStore } from '@reduxjs/toolkit'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import {
  createRequest,
  createRequestMiddleware,
  createWrite,
  fetchJson,
  flushRequests,
  hedged,
  requestsSlice,
  selectSaveStatus,
} from 'redux-keep-latest'
import {
  createAutosave,
  createDraft,
  watchAutosaves,
  watchUnsaved,
} from 'redux-keep-latest/autosave'
import { RequestTimeline } from 'redux-keep-latest/devtools'
import {
  useDraft,
  useLazyRequest,
  useRequest,
  useRequestStatus,
  useWrite,
} from 'redux-keep-latest/react'

const complaints = []
console.error = console.warn = (...parts) => complaints.push(parts.join(' '))
window.addEventListener('error', ({ message }) => complaints.push(message))
window.addEventListener('unhandledrejection', ({ reason }) => complaints.push(String(reason)))

const fetchResults = (q, { signal, progress }) =>
  fetchJson('/api/search', { query: { q }, signal, onProgress: progress })

// No time limit or debounce may do what a check expects of something else.
const search = createRequest('search', fetchResults, { timeout: false })
const liveSearch = createRequest('liveSearch', fetchResults, { timeout: false, overtakeAfter: 250 })
const saveProfile = createAutosave(
  'saveProfile',
  (patch, { signal }) =>
    fetchJson('/api/profile', { method: 'PATCH', json: patch, signal, keepalive: true }),
  { merge: 'fields', timeout: false, maxWait: false },
)
const hedgedSearch = createRequest('hedgedSearch', hedged(fetchResults, { after: 1000 }), {
  timeout: false,
})
const loadTodos = createRequest(
  'loadTodos',
  (_, { signal }) => fetchJson('/api/todos', { signal }),
  { timeout: false },
)
const addTodo = createWrite(
  'addTodo',
  (todo, { signal }) => fetchJson('/api/todos', { method: 'POST', json: todo, signal }),
  { timeout: false, updates: loadTodos, optimistic: (todos, todo) => [...todos, todo] },
)
const note = createDraft('note', {
  load: (id, { signal }) => fetchJson(`/api/notes/${id}`, { signal }),
  save: ({ id, changes }, { signal }) =>
    fetchJson(`/api/notes/${id}`, { method: 'PATCH', json: changes, signal, keepalive: true }),
  debounce: 3_600_000,
  maxWait: false,
  timeout: false,
})

const store = configureStore({
  reducer: {
    keepLatest: requestsSlice.reducer,
    endings: (types = [], action) =>
      search.settled(action) || saveProfile.settled(action) ? [...types, action.type] : types,
  },
  // RTK's checks log when the machine is slow.
  middleware: (getDefault) =>
    getDefault({
      immutableCheck: { warnAfter: Infinity },
      serializableCheck: { warnAfter: Infinity },
    }).prepend(createRequestMiddleware()),
})
const selectSearch = () => search.select(store.getState())

function Results({ query }) {
  const { status, data, dataArg } = useRequest(liveSearch, query)
  return <p>{data ? `${status} ${data} for ${dataArg}` : status}</p>
}

function Button() {
  const [run, own] = useLazyRequest(search)
  const followed = useRequestStatus(search)
  return (
    <>
      <button onClick={() => run('rome')}>Search</button>
      <p>{`${own.status} ${followed.status}`}</p>
      <RequestTimeline />
    </>
  )
}

function Todos() {
  const { data } = useRequest(loadTodos)
  const [add, { failed }] = useWrite(addTodo)
  return (
    <>
      <button onClick={() => (failed[0] ? failed[0].retry() : add('tea'))}>Add</button>
      <p>{`${data}; ${failed.length} failed`}</p>
    </>
  )
}

function Note() {
  const { value, status, saveNow } = useDraft(note, 7)
  return (
    <>
      <button onClick={saveNow}>Save</button>
      <p>{value ? `${status} ${value.title}` : status}</p>
    </>
  )
}

const root = createRoot(document.querySelector('main'))
const render = (children) =>
  root.render(
    <StrictMode>
      <Provider store={store}>{children}</Provider>
    </StrictMode>,
  )

const app = {
  search: (q, overrides) => void store.dispatch(search(q, overrides)),
  hedgedSearch: (q) => void store.dispatch(hedgedSearch(q)),
  hedgedData: () => hedgedSearch.select(store.getState()).data,
  endings: () => store.getState().endings,
  data: () => selectSearch().data,
  progress: () => selectSearch().progress,
  error() {
    const { name, status, body } = selectSearch().error ?? {}
    return { name, status, body }
  },

  renderResults: (query) => render(<Results query={query} />),
  renderButton: () => render(<Button />),
  renderTodos: () => render(<Todos />),
  renderNote: () => render(<Note />),
  unmount: () => render(null),
  click: () => document.querySelector('button').click(),
  text: () => document.querySelector('p')?.textContent,
  lastTimelineRow: () => [...document.querySelectorAll('[role=option]')].pop()?.ariaLabel,

  watch: () => void watchAutosaves(store, { saves: [saveProfile, note], storage: localStorage }),
  watchWrites: () => void watchUnsaved(store, { saves: [addTodo], storage: localStorage }),
  addTodo: (todo) => void store.dispatch(addTodo(todo)),
  failures: () =>
    selectSaveStatus(store.getState()).failed.map((it) => `${it.arg} ${it.error.name}`),
  edit: (patch) => void store.dispatch(saveProfile(patch, { debounce: 3_600_000 })),
  editNote: (changes) => void store.dispatch(note.edit(7, changes)),
  conflicts: () => note.select(store.getState(), 7).conflicts,
  flush: () => void store.dispatch(flushRequests()),
  storage: () => Object.entries(localStorage).join('\n'),
  hasStoredName: () => app.storage().includes('Zoë'),
}

window.callApp = ([name, ...args]) => JSON.stringify({ result: app[name](...args), complaints })
