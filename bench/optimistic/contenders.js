// Each gives the api for a base query, and the action that makes a write. The first three follow
// "Optimistic Updates" in RTK Query's "Manual Cache Updates", which offers both ways to roll back.

import { createApi } from '@reduxjs/toolkit/query'
import { createWrite } from '../../dist/index.js'
import { fromApi } from '../../dist/query.js'
import { applyWrite } from './mix.js'

const defineApi = (baseQuery, mutation) =>
  createApi({
    baseQuery,
    tagTypes: ['Row'],
    endpoints: (build) => ({
      list: build.query({ query: () => undefined, providesTags: ['Row'] }),
      save: build.mutation({ query: (write) => write, ...mutation }),
    }),
  })

const documented = (rollBack, mutation) => (baseQuery) => {
  const api = defineApi(baseQuery, {
    ...mutation,
    onQueryStarted(write, { dispatch, queryFulfilled }) {
      const patch = dispatch(
        api.util.updateQueryData('list', undefined, ({ rows }) => applyWrite(rows, write)),
      )
      queryFulfilled.catch(() =>
        rollBack === 'undo' ? patch.undo() : dispatch(api.util.invalidateTags(['Row'])),
      )
    },
  })
  return { api, write: api.endpoints.save.initiate }
}

const ours = (options) => (baseQuery) => {
  const api = defineApi(baseQuery)
  const endpoints = fromApi(api)
  const write = createWrite('save', endpoints.save, {
    ...options,
    optimisticUpdates: (write, update) =>
      update(endpoints.list, ({ rows }) => applyWrite(rows, write)),
  })
  return { api, write }
}

export const contenders = {
  'undo on failure': documented('undo'),
  'invalidate on failure': documented('invalidate'),
  'undo, and `invalidatesTags`': documented('undo', { invalidatesTags: ['Row'] }),
  '`fromApi`': ours(),
  '`fromApi`, a line per row': ours({ keyBy: ({ id }) => id }),
}
