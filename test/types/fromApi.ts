import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import {
  createRequest,
  createWrite,
  type RequestCreator,
  type WriteCreator,
} from 'redux-keep-latest'
import { createDraft } from 'redux-keep-latest/autosave'
import { fromApi } from 'redux-keep-latest/query'
import { expectType } from './expectType'

export interface Issue {
  id: number
  title: string
}

const base = createApi({
  baseQuery: fetchBaseQuery(),
  endpoints: (build) => ({
    getIssue: build.query<Issue, number>({ query: String }),
    count: build.query<number, void>({ query: () => '' }),
    feed: build.infiniteQuery<Issue[], { label: string; page: number }, string>({
      query: ({ pageParam }) => pageParam,
      infiniteQueryOptions: { initialPageParam: '', getNextPageParam: () => undefined },
    }),
  }),
})
const api = base.injectEndpoints({
  endpoints: (build) => ({
    patchIssue: build.mutation<Issue, Partial<Issue> & { id: number }>({ query: () => '' }),
  }),
})
const endpoints = fromApi(api)

export const getIssue = createRequest('getIssue', endpoints.getIssue)
expectType(getIssue).toBe<RequestCreator<Issue, number>>()
expectType(createRequest('count', endpoints.count)).toBe<RequestCreator<number>>()
createRequest.withTypes<{ state: { a: 1 }; extra: 2 }>()('typed', endpoints.getIssue)

export const patchIssue = createWrite('patchIssue', endpoints.patchIssue, {
  keyBy: ({ id }) => id,
  optimisticUpdates: ({ id }, update) => {
    update(endpoints.getIssue, id, (issue, arg) => {
      expectType(issue.title).toBe<string>()
      expectType(arg).toBe<number | undefined>()
    })
    update(endpoints.count, (count) => count + 1)
    update(endpoints.feed, ({ pages, pageParams }, arg) => {
      expectType(pages.flat().map(({ title }) => title)).toBe<string[]>()
      expectType(pageParams).toBe<string[]>()
      expectType(arg?.label).toBe<string | undefined>()
    })
    // @ts-expect-error The argument is a number.
    update(endpoints.getIssue, 'one', () => undefined)
    // @ts-expect-error A part of an argument names no cache entry.
    update(endpoints.feed, { label: 'bug' }, () => undefined)
    // @ts-expect-error The data is a number.
    update(endpoints.count, () => 'many')
    // @ts-expect-error A mutation has no data.
    update(endpoints.patchIssue, () => undefined)
  },
})
expectType(patchIssue).toBe<WriteCreator<Issue, Partial<Issue> & { id: number }>>()

export const draft = createDraft('issue', {
  load: endpoints.getIssue,
  save: ({ id, changes }, handlerApi) => endpoints.patchIssue({ id, ...changes }, handlerApi),
})
draft.edit(1, { title: 'New' })
// @ts-expect-error An issue has no such field.
draft.edit(1, { body: 'New' })

// @ts-expect-error Only the injecting api has its type.
void fromApi(base).patchIssue
// @ts-expect-error It is no api.
fromApi(api.endpoints)
