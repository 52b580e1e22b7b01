// invalidateTags.ts
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import { createWrite, fetchJson } from 'redux-keep-latest'

export const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: '/api' }),
  tagTypes: ['Post'],
  endpoints: (build) => ({
    posts: build.query<string[], void>({ query: () => 'posts', providesTags: ['Post'] }),
  }),
})

export const addPost = createWrite('addPost', (json: { title: string }, { signal, dispatch }) =>
  fetchJson('/api/posts', { method: 'POST', json, signal }).finally(() =>
    dispatch(api.util.invalidateTags(['Post'])),
  ),
)
