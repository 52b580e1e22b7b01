// savedStore.ts
import { configureStore } from '@reduxjs/toolkit'
import { createRequestMiddleware, requestsSlice, restoreRequests } from 'redux-keep-latest'

function readSaved(): unknown {
  try {
    return JSON.parse(localStorage.getItem('requests') ?? 'null')
  } catch {
    return null
  }
}

export function makeStore() {
  const store = configureStore({
    reducer: { keepLatest: requestsSlice.reducer },
    preloadedState: { keepLatest: restoreRequests(readSaved()) },
    middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
  })

  // A phone may end a hidden page with no further event.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) return
    try {
      localStorage.setItem('requests', JSON.stringify(store.getState().keepLatest))
    } catch (error) {
      console.error('The results could not be stored', error)
    }
  })
  return store
}
