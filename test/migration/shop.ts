// shop.ts
import { createSlice, isAnyOf } from '@reduxjs/toolkit'
import { createRequest, createWrite, fetchJson, matchesKey } from 'redux-keep-latest'

// Both fill `products`, so they share a key.
export const browse = createRequest(
  'browse',
  (tag: string, { signal }) => fetchJson<string[]>('/api/products', { query: { tag }, signal }),
  { key: 'products' },
)
export const search = createRequest(
  'search',
  (q: string, { signal }) => fetchJson<string[]>('/api/products', { query: { q }, signal }),
  { key: 'products' },
)

// The thunk took the size from getState().
export const addToBasket = createWrite(
  'addToBasket',
  (json: { product: string; size: string }, { signal }) =>
    fetchJson('/api/basket', { json, signal }),
)

export const products = createSlice({
  name: 'products',
  initialState: { names: [] as string[], error: '', isLoading: false },
  reducers: {},
  extraReducers: (builder) =>
    builder
      .addMatcher(isAnyOf(browse.fulfilled, search.fulfilled), (state, { payload }) => {
        state.names = payload
        state.error = ''
      })
      // Was `rejected`. `failed` adds `timeout`, and leaves out `aborted`.
      .addMatcher(isAnyOf(browse.failed, search.failed), (state, { error }) => {
        state.error = error.message
      })
      .addMatcher(matchesKey('products'), (state, { meta }) => {
        state.isLoading = meta.busy
      }),
})
