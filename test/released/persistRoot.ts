// persistRoot.ts
import type { Reducer } from '@reduxjs/toolkit'
import { mergeRequests, type RequestsState } from 'redux-keep-latest'
import { persistReducer, type Storage } from 'redux-persist'
import autoMergeLevel1 from 'redux-persist/lib/stateReconciler/autoMergeLevel1'

export function persistRoot<State extends { keepLatest: RequestsState }>(
  reducer: Reducer<State>,
  storage: Storage,
) {
  return persistReducer<State>(
    {
      key: 'root',
      storage,
      stateReconciler: (saved, before, live, config) => ({
        // The other slices are treated as redux-persist does by default.
        ...autoMergeLevel1<State>(saved, before, live, config),
        keepLatest: mergeRequests(live.keepLatest, saved.keepLatest),
      }),
    },
    reducer,
  )
}
