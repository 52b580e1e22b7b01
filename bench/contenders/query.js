import { configureStore } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { TIMEOUT } from './job.js'

/**
 * One cache entry for each key. It shares a running request rather than let the latest win, so it
 * is compared only where no key has two at once.
 * @type {import('./job.js').Contender}
 */
export function query({ handler, reducer }) {
  const api = createApi({
    baseQuery: async (arg, { signal, abort }) => {
      const timer = setTimeout(abort, TIMEOUT)
      try {
        return { data: await handler(arg, signal) }
      } catch (error) {
        return { error: error.message }
      } finally {
        clearTimeout(timer)
      }
    },
    endpoints: (build) => ({
      run: build.query({
        query: (arg) => arg,
        serializeQueryArgs: ({ queryArgs }) => queryArgs.key,
      }),
    }),
  })
  const store = configureStore({
    reducer: { job: reducer, [api.reducerPath]: api.reducer },
    middleware: (getDefault) => getDefault().concat(api.middleware),
  })
  const { initiate, select } = api.endpoints.run
  return {
    store,
    // Without a subscription, which is the cheaper way.
    request: (arg) => store.dispatch(initiate(arg, { subscribe: false, forceRefetch: true })),
    select: (arg) => select(arg)(store.getState()),
  }
}
