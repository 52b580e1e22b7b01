// severalTabs.ts
import { combineSlices, configureStore, createSlice } from '@reduxjs/toolkit'
import type { Middleware, PayloadAction } from '@reduxjs/toolkit'
import { createRequest, createRequestMiddleware, fetchJson, requestsSlice } from 'redux-keep-latest'
import { createStateSyncMiddleware, initMessageListener } from 'redux-state-sync'

const todos = createSlice({
  name: 'todos',
  initialState: [] as string[],
  reducers: { added: (titles, { payload }: PayloadAction<string>) => [...titles, payload] },
})

export const addTodo = createRequest(
  'addTodo',
  async (title: string, { signal, dispatch }) => {
    await fetchJson('/api/todos', { json: { title }, signal })
    // Every tab sees this action. Only this tab sees those of the request.
    dispatch(todos.actions.added(title))
  },
  { policy: 'enqueue' },
)

const sync = createStateSyncMiddleware({
  channel: 'todos',
  predicate: ({ type, meta }) => !meta?.keepLatest && !type.startsWith('keepLatest/'),
}) as Middleware // Its own type is that of Redux 4.

export const store = configureStore({
  reducer: combineSlices(requestsSlice, todos),
  middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()).concat(sync),
})

initMessageListener(store)
