// Stored writes on a list of rows, in `localStorage`. A subscriber reads what a screen would.

/* global window */
import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { watchUnsaved } from '../../dist/autosave.js'
import * as library from '../../dist/index.js'

const { createRequest, createWrite, selectSaveStatus } = library

const ROWS = 100
const TEXT = 'x'.repeat(100)

const load = createRequest('load', () => Array.from({ length: ROWS }, () => ({ text: '' })))
const rename = createWrite('rename', () => void sent++, {
  updates: load,
  optimistic: (rows, { id, text }) => void (rows[id % ROWS].text = text),
})

let store, stop, shown, sent

const watch = () => watchUnsaved(store, { saves: [rename], storage: localStorage })

function untilOpen(count) {
  return new Promise((resolve) => {
    const unsubscribe = store.subscribe(() => {
      if (shown.open.length === count) resolve(unsubscribe())
    })
  })
}

window.steps = {
  /** Makes a store that knows nothing of the last, and whose writes wait. */
  async open() {
    store = configureStore({
      reducer: combineSlices(library.requestsSlice),
      middleware: () => [library.createRequestMiddleware()],
    })
    store.subscribe(() => {
      shown = { ...selectSaveStatus(store.getState()), rows: load.select(store.getState()).data }
    })
    await store.dispatch(load())
    store.dispatch(library.pauseRequests())
    sent = 0
  },
  watch: () => void (stop = watch()),
  write([from, to]) {
    for (let id = from; id < to; id++) store.dispatch(rename({ id, text: TEXT + id }))
  },
  /** Logs out, which leaves the writes in storage. */
  leave() {
    stop()
    store.dispatch(library.clearRequests())
  },
  async restore(count) {
    const restored = untilOpen(count)
    stop = watch()
    await restored
  },
  async send() {
    const done = untilOpen(0)
    store.dispatch(library.resumeRequests())
    await done
    stop()
  },
  counts: () => ({ sent, items: localStorage.length }),
}
