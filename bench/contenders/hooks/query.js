import { configureStore } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query/react'
import { createElement } from 'react'
import { Provider } from 'react-redux'

/** @type {import('./row.js').HooksContender} */
export function plain(fetchItem, { reducers }) {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      item: build.query({
        queryFn: async (id, { signal }) => ({ data: await fetchItem(id, signal) }),
      }),
    }),
  })
  const store = configureStore({
    reducer: { ...reducers, [api.reducerPath]: api.reducer },
    middleware: (getDefault) => getDefault().concat(api.middleware),
  })
  return {
    store,
    provide: (children) => createElement(Provider, { store }, children),
    useItem(id) {
      const { isLoading, error, data } = api.useItemQuery(id)
      return { isLoading, error, data }
    },
  }
}
