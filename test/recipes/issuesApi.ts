// issuesApi.ts
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react'
import { fromApi } from 'redux-keep-latest/query'

export type Issue = { id: number; title: string; isOpen: boolean }

export const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: '/api/issues', timeout: 8000 }),
  endpoints: (build) => ({
    listIssues: build.query<Issue[], 'open' | 'all'>({ query: (show) => `?show=${show}` }),
    findIssues: build.query<Issue[], string>({ query: (q) => ({ url: '', params: { q } }) }),
    getIssue: build.query<Issue, number>({ query: (id) => `${id}` }),
    patchIssue: build.mutation<Issue, Partial<Issue> & { id: number }>({
      query: ({ id, ...body }) => ({ url: `${id}`, method: 'PATCH', body }),
    }),
  }),
})

export const endpoints = fromApi(api) // the only new line
