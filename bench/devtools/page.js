// Runs in the browser: a store, perhaps a timeline, and traffic to measure them under.

/* global document, window, requestAnimationFrame */
import { configureStore, Tuple } from '@reduxjs/toolkit'
import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { abortRequests, createRequest, createRequestMiddleware } from 'redux-keep-latest'
import { RequestTimeline } from 'redux-keep-latest/devtools'

const store = configureStore({
  reducer: () => null,
  middleware: () => new Tuple(createRequestMiddleware()),
})
const load = createRequest('item', ({ ms }, { delay }) => delay(ms), {
  keyBy: ({ id }) => id,
  debounce: 50,
})

window.mount = () =>
  createRoot(document.querySelector('main')).render(
    createElement(Provider, { store }, createElement(RequestTimeline)),
  )

/** Dispatches `rate` requests a second, over the keys in turn, and times every frame meanwhile. */
window.flood = async ({ seconds, rate, keys, ms }) => {
  const nextFrame = () => new Promise(requestAnimationFrame)
  const frames = []
  const start = await nextFrame()
  let sent = 0
  for (let last = start; last - start < seconds * 1000;) {
    for (; sent < ((last - start) / 1000) * rate; sent++) {
      const text = `${sent} ${'x'.repeat(20)}`
      store.dispatch(load({ id: sent % keys, ms, text }))
    }
    const now = await nextFrame()
    frames.push(now - last)
    last = now
  }
  return { frames, sent, elements: document.querySelectorAll('main *').length }
}

window.rest = () => store.dispatch(abortRequests())
