import { createApi, fetchBaseQuery, type FetchArgs } from '@reduxjs/toolkit/query/react'
import { createWrite } from 'redux-keep-latest'
import { fromApi } from 'redux-keep-latest/query'
import type { Checklist } from '../../../common/api'
import { fetchFn } from './seededFetch'

export interface Change {
  id: string
  changes: Checklist
}

const toRequest = ({ id, changes }: Change): FetchArgs => ({
  url: id,
  method: 'PATCH',
  body: changes,
})

// Both sides read with this api's own hook, which polls. Each has a list and a store to itself.
export const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: '/api/checklists', timeout: 8000, fetchFn }),
  endpoints: (build) => ({
    getList: build.query<Checklist, string>({ query: (id) => id }),
    patchList: build.mutation<Checklist, Change>({ query: toRequest }),
  }),
})

// On the left, the optimistic update of RTK Query's own docs.
export const { patchAndUndo } = api.injectEndpoints({
  endpoints: (build) => ({
    patchAndUndo: build.mutation<Checklist, Change>({
      query: toRequest,
      onQueryStarted: ({ id, changes }, { dispatch, queryFulfilled }) => {
        const patch = dispatch(
          api.util.updateQueryData('getList', id, (list) => Object.assign(list, changes)),
        )
        queryFulfilled.catch(patch.undo)
      },
    }),
  }),
}).endpoints

// On the right, a write over the same query.
const endpoints = fromApi(api)

export const patchList = createWrite('patchList', endpoints.patchList, {
  optimisticUpdates: ({ id, changes }, update) => {
    update(endpoints.getList, id, (list) => Object.assign(list, changes))
  },
})
