import { configureStore } from '@reduxjs/toolkit'
import { abortRequests, createRequest, createRequestMiddleware, fetchJson } from 'redux-keep-latest'
import { ping, search, store } from './app'

// @ts-expect-error: the wrong argument
search(1)
// @ts-expect-error: no argument
search()
// @ts-expect-error: an argument where none is taken
ping('q')
// @ts-expect-error: a time as text
search('q', { timeout: '3000' })
// @ts-expect-error: the policy is no override
search('q', { policy: 'enqueue' })
// @ts-expect-error: a controller for its signal
search('q', { signal: new AbortController() })
// @ts-expect-error: the wrong argument
search.thunk(1)

// @ts-expect-error: an unknown policy
createRequest('x', () => 1, { policy: 'latest' })
// @ts-expect-error: a misspelt setting
createRequest('x', () => 1, { timeOut: 1 })
// @ts-expect-error: keyBy must give a string or a number
createRequest('x', (arg: { id: number }) => arg, { keyBy: (arg) => arg })
// @ts-expect-error: retry needs a limit
createRequest('x', () => 1, { retry: { delay: 1 } })
createRequest.withTypes<{ rejectValue: string }>()('x', (_: void, { rejectWithValue }) =>
  // @ts-expect-error: the wrong value to reject with
  rejectWithValue(1),
)

// @ts-expect-error: retry is refused in the defaults
createRequestMiddleware({ defaults: { retry: 1 } })
// @ts-expect-error: no request
createRequestMiddleware({ requests: [() => 1] })

// @ts-expect-error: a key that may be missing would abort everything
abortRequests(undefined as string | undefined)
// @ts-expect-error: a request for its key
abortRequests(search)

// @ts-expect-error: not every closing action has an error
void (await store.dispatch(search('q'))).error

const bareStore = configureStore({ reducer: { count: () => 0 } })
// @ts-expect-error: without the middleware there is no handle
bareStore.dispatch(search('q')).unwrap()
// @ts-expect-error: without the slice there is no status
search.select(bareStore.getState())

// @ts-expect-error: an object has no form in a query
void fetchJson('/', { query: { filter: { a: 1 } } })
