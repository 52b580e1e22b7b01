// A live search with the settings in `?variant`. It notes when each key comes and each result shows.

/* global document, location, window */
import { configureStore } from '@reduxjs/toolkit'
import { createElement as h, useLayoutEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import {
  createRequest,
  createRequestMiddleware,
  fetchJson,
  hedged,
  requestsSlice,
  whenIdle,
} from 'redux-keep-latest'
import { skipToken, useRequest } from 'redux-keep-latest/react'

const { isHedged, ...settings } = JSON.parse(new URLSearchParams(location.search).get('variant'))

// Texts repeat from search to search, and the number tells the server which one it has.
let searchNumber
let keysAt, resultsAt

const ask = (text, { signal }) =>
  fetchJson('/api/cities', { query: { q: `${searchNumber}:${text}` }, signal })
const search = createRequest('search', isHedged ? hedged(ask) : ask, settings)

const store = configureStore({
  reducer: { keepLatest: requestsSlice.reducer },
  middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
})

function Search() {
  const [text, setText] = useState('')
  const { data, dataArg } = useRequest(search, text || skipToken, { forgetAfter: 0 })
  useLayoutEffect(() => {
    // The last search's result shows again if a key comes before it is forgotten, and must not count.
    if (data?.[0].startsWith(`${searchNumber}:`)) resultsAt[dataArg.length] ??= performance.now()
  }, [data, dataArg])

  function onChange({ target, timeStamp }) {
    if (target.value) keysAt.push(timeStamp)
    setText(target.value)
  }
  return h('p', null, h('input', { value: text, onChange }), data)
}

createRoot(document.querySelector('main')).render(h(Provider, { store }, h(Search)))

window.beginSearch = (number) => {
  searchNumber = number
  keysAt = []
  resultsAt = {}
}

/** Waits until no request is open, and React has shown the last result. */
window.endSearch = async () => {
  await store.dispatch(whenIdle())
  await new Promise((resolve) => setTimeout(resolve, 100))
  return {
    typedAt: keysAt.map((at) => Math.round(at - keysAt[0])),
    first: Math.min(...Object.values(resultsAt)) - keysAt[0],
    final: (resultsAt[keysAt.length] ?? Infinity) - keysAt.at(-1),
  }
}
