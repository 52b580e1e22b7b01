import { configureStore } from '@reduxjs/toolkit'
import {
  clearRequests,
  createRequest,
  createRequestMiddleware,
  requestsSlice,
  selectIsBusy,
} from '../../../dist/index.js'

/**
 * @param {Parameters<import('./table.js').TableContender>[0]} handler
 * @param {import('../../../dist/index.js').RequestSettings & { reducers?: object }} [setup]
 */
export function table(handler, { reducers, ...settings } = {}) {
  const request = createRequest('item', (id, { signal }) => handler(id, signal), {
    keyBy: (id) => id,
    ...settings,
  })
  const store = configureStore({
    reducer: { ...reducers, keepLatest: requestsSlice.reducer },
    middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
  })
  return {
    store,
    request,
    load: (id) => store.dispatch(request(id)),
    find(id) {
      const entry = request.select(store.getState(), id)
      return entry.status === 'idle' ? undefined : entry
    },
    clear: (id) => store.dispatch(clearRequests(`item:${id}`)),
    isBusy: () => selectIsBusy(store.getState()),
    subscribe: store.subscribe,
  }
}
