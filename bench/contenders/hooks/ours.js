import { configureStore } from '@reduxjs/toolkit'
import { createElement } from 'react'
import { Provider } from 'react-redux'
import { createRequest, createRequestMiddleware, requestsSlice } from '../../../dist/index.js'
import { useRequest } from '../../../dist/react.js'
import { LONG_WAIT } from './row.js'

/** @type {import('./row.js').HooksContender} */
export function plain(fetchItem, { reducers, getOptions } = {}) {
  const loadItem = createRequest('item', (id, { signal }) => fetchItem(id, signal), {
    keyBy: (id) => id,
  })
  const store = configureStore({
    reducer: { ...reducers, keepLatest: requestsSlice.reducer },
    middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
  })
  return {
    store,
    provide: (children) => createElement(Provider, { store }, children),
    useItem(id) {
      const { status, error, data } = useRequest(loadItem, id, getOptions?.())
      return { isLoading: status === 'pending', error, data }
    },
    useData: (id) => useRequest(loadItem, id),
  }
}

/** @type {import('./row.js').HooksContender} */
export const withOptions = (fetchItem, setup) =>
  plain(fetchItem, {
    ...setup,
    getOptions: () => ({
      keepPreviousData: true,
      refetchOnMount: false,
      refetchOnFocus: true,
      refetchOnReconnect: true,
      pollingInterval: ({ error }) => (error ? 0 : LONG_WAIT),
      forgetAfter: LONG_WAIT,
    }),
  })
