import { configureStore } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'

/**
 * It has no selector for "any key is loading", so the app scans the entries. Nor has it a call that
 * drops one entry: an entry goes `keepUnusedDataFor` after its last subscriber.
 * @type {import('./table.js').TableContender}
 */
export function table(handler, { reducers } = {}) {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    keepUnusedDataFor: 0,
    endpoints: (build) => ({
      item: build.query({
        queryFn: async (id, { signal }) => ({ data: await handler(id, signal) }),
      }),
    }),
  })
  const store = configureStore({
    reducer: { ...reducers, [api.reducerPath]: api.reducer },
    middleware: (getDefault) => getDefault().concat(api.middleware),
  })
  const { initiate, select } = api.endpoints.item
  const subscriptions = new Map()
  return {
    store,
    load: (id) => subscriptions.set(id, store.dispatch(initiate(id))).get(id),
    find(id) {
      const entry = select(id)(store.getState())
      return entry.isUninitialized ? undefined : entry
    },
    clear(id) {
      subscriptions.get(id).abort()
      subscriptions.get(id).unsubscribe()
    },
    isBusy: () =>
      Object.values(store.getState().api.queries).some(({ status }) => status === 'pending'),
    subscribe: store.subscribe,
  }
}
