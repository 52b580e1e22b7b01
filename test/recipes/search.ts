// search.ts
import { configureStore, createSlice } from '@reduxjs/toolkit'
import { createRequest, createRequestMiddleware, fetchJson, requestsSlice } from 'redux-keep-latest'

export const search = createRequest('search', (q: string, { signal }) =>
  fetchJson<string[]>('/api/cities', { query: { q }, signal }),
)

const cities = createSlice({
  name: 'cities',
  initialState: { names: [] as string[], note: '' },
  reducers: {},
  extraReducers: (builder) =>
    builder
      .addCase(search.fulfilled, (_, { payload }) => ({ names: payload, note: '' }))
      .addCase(search.rejected, (state) => ({ ...state, note: 'Failed' }))
      .addCase(search.timeout, (state) => ({ ...state, note: 'Too slow' }))
      .addCase(search.aborted, (state, { meta }) =>
        meta.busy ? state : { ...state, note: 'Stopped' },
      ),
})

const requests = createRequestMiddleware({ keys: { search: { debounce: 150, timeout: 3000 } } })

export const store = configureStore({
  reducer: { cities: cities.reducer, keepLatest: requestsSlice.reducer },
  middleware: (getDefault) => getDefault().prepend(requests),
})
