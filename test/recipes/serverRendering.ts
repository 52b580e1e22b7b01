// serverRendering.ts
import { configureStore, createListenerMiddleware } from '@reduxjs/toolkit'
import {
  abortRequests,
  clearRequests,
  createRequest,
  createRequestMiddleware,
  fetchJson,
  requestsSlice,
  restoreRequests,
  whenIdle,
} from 'redux-keep-latest'

const createAppRequest = createRequest.withTypes<{ extra: { origin: string } }>()

export const loadPost = createAppRequest('loadPost', (id: number, { signal, extra }) =>
  fetchJson<{ title: string; authorId: number }>(`${extra.origin}/api/posts/${id}`, { signal }),
)
export const loadAuthor = createAppRequest('loadAuthor', (id: number, { signal, extra }) =>
  fetchJson<{ name: string }>(`${extra.origin}/api/authors/${id}`, { signal }),
)

/** In the browser, `saved` is the parsed `json` of `preparePage`. */
export function makeStore(origin: string, saved?: unknown) {
  const requests = createRequestMiddleware({ extra: { origin } })
  const listener = createListenerMiddleware()
  listener.startListening({
    actionCreator: loadPost.fulfilled,
    effect: ({ payload }, { dispatch }) => void dispatch(loadAuthor(payload.authorId)),
  })
  return configureStore({
    reducer: { keepLatest: requestsSlice.reducer },
    preloadedState: { keepLatest: restoreRequests(saved) },
    middleware: (getDefault) => getDefault().prepend(requests, listener.middleware),
  })
}

/** On the server, once for each page view. */
export async function preparePage(origin: string, postId: number) {
  const store = makeStore(origin)
  // One budget for the page, however many requests follow from the first.
  const budget = setTimeout(() => store.dispatch(abortRequests()), 2000)
  store.dispatch(loadPost(postId))
  await store.dispatch(whenIdle())
  clearTimeout(budget)

  // An error holds a stack and an internal address, which are not for the browser.
  for (const { select, key } of [loadPost, loadAuthor]) {
    if (select(store.getState()).error) store.dispatch(clearRequests(key))
  }
  // With "<" escaped, no data can close the <script> element that carries it.
  const json = JSON.stringify(store.getState().keepLatest).replace(/</g, '\\u003c')
  return { store, json }
}
