// persistNested.ts
import { mergeRequests, requestsSlice, type RequestsState } from 'redux-keep-latest'
import { persistReducer, type Storage } from 'redux-persist'

/** In the store: `reducer: { keepLatest: persistRequests(storage) }` */
export function persistRequests(storage: Storage) {
  return persistReducer<RequestsState>(
    { key: 'requests', storage, stateReconciler: (saved, live) => mergeRequests(live, saved) },
    requestsSlice.reducer,
  )
}
