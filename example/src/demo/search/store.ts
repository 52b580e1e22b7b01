import { combineSlices, configureStore, type Store } from '@reduxjs/toolkit'
import { createRequestMiddleware, requestsSlice, type RequestSettings } from 'redux-keep-latest'
import { stampTime, timelineSlice } from '../timeline/slice'

/**
 * An app chooses its settings once, in its one store. To vary them, the demo gives the search a
 * store of its own, and makes a new one whenever they change.
 */
export function createSearchStore(search: RequestSettings): Store {
  const requests = createRequestMiddleware({ keys: { search } })
  return configureStore({
    reducer: combineSlices(requestsSlice, timelineSlice),
    middleware: (getDefault) => getDefault().prepend(requests).concat(stampTime),
    devTools: { name: 'Live search' },
  })
}
