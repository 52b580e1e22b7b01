import { configureStore } from '@reduxjs/toolkit'
import { fulfilled, pending, rejected, TIMEOUT } from './job.js'

/**
 * No library: an AbortController, a timer and two dispatches. It knows nothing of keys.
 * @type {import('./job.js').Contender}
 */
export function floor({ handler, reducer }) {
  const store = configureStore({ reducer: { job: reducer } })

  /** @param {import('./job.js').Arg} arg */
  function request(arg) {
    const controller = new AbortController()
    const timer = setTimeout(() => controller.abort(), TIMEOUT)
    store.dispatch(pending())
    handler(arg, controller.signal).then(
      (result) => {
        clearTimeout(timer)
        store.dispatch(fulfilled(result))
      },
      (error) => {
        clearTimeout(timer)
        store.dispatch(rejected(error.message))
      },
    )
  }

  return { store, request }
}
