import { configureStore, createAsyncThunk } from '@reduxjs/toolkit'
import { TIMEOUT } from './job.js'

/**
 * The caller keeps the promise of each key's running thunk, and aborts it for a newer one.
 * @type {import('./job.js').Contender}
 */
export function thunk({ handler, reducer, isKeyed }) {
  const store = configureStore({ reducer: { job: reducer } })
  const running = new Map()
  let latest

  const run = createAsyncThunk('job', async (arg, { signal, abort, requestId }) => {
    const timer = setTimeout(abort, TIMEOUT)
    try {
      return await handler(arg, signal)
    } finally {
      clearTimeout(timer)
      if (latest?.requestId === requestId) latest = undefined
      if (isKeyed && running.get(arg.key)?.requestId === requestId) running.delete(arg.key)
    }
  })

  /** @param {import('./job.js').Arg} arg */
  function request(arg) {
    const older = isKeyed ? running.get(arg.key) : latest
    older?.abort()
    const promise = store.dispatch(run(arg))
    if (isKeyed) running.set(arg.key, promise)
    else latest = promise
  }

  return { store, request, onNewer: 'aborts' }
}
