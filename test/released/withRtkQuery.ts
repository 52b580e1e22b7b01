// withRtkQuery.ts
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import { createRequest } from 'redux-keep-latest'

export const api = createApi({
  // The fetch may have other subscribers, so it is RTK Query's to end.
  baseQuery: fetchBaseQuery({ baseUrl: '/api', timeout: 8000 }),
  endpoints: (build) => ({
    airports: build.query<string[], string>({
      query: (q) => ({ url: 'airports', params: { q } }),
      // RTK Query's errors have no headers. Only `retry` needs this one.
      transformErrorResponse: (error, meta) => ({
        ...error,
        headers: { 'retry-after': meta?.response?.headers.get('retry-after') },
      }),
    }),
  }),
})

type State = { api: ReturnType<typeof api.reducer> }

export const search = createRequest.withTypes<{ state: State }>()(
  'search',
  (q: string, { dispatch }) =>
    dispatch(api.endpoints.airports.initiate(q, { subscribe: false })).unwrap(),
  { debounce: 150, timeout: 3000 },
)
