import { combineSlices, configureStore, createListenerMiddleware } from '@reduxjs/toolkit'
import { createRequest, createRequestMiddleware, fetchJson, requestsSlice } from 'redux-keep-latest'

export interface Airport {
  code: string
}

export const search = createRequest('search', (q: string, { signal }) =>
  fetchJson<Airport[]>('/api/airports', { query: { q }, signal }),
)
export const ping = createRequest('ping', () => 'pong')

const createAppRequest = createRequest.withTypes<{
  state: RootState
  dispatch: AppDispatch
  extra: { baseUrl: string }
  rejectValue: { field: string }
}>()

export const save = createAppRequest(
  'save',
  async (note: { id: number }, { getState, extra, rejectWithValue }) => {
    if (getState().count > 1) return rejectWithValue({ field: extra.baseUrl })
    return { saved: note.id }
  },
  { keyBy: (note) => note.id },
)

export const listener = createListenerMiddleware()
const requests = createRequestMiddleware({ requests: [search, ping, save] })

const reducer = combineSlices(requestsSlice, { count: (count: number = 0) => count })

export const store = configureStore({
  reducer,
  middleware: (getDefault) => getDefault().prepend(requests, listener.middleware),
})

export type RootState = ReturnType<typeof store.getState>
export type AppDispatch = typeof store.dispatch
