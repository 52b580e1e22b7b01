import { configureStore, createListenerMiddleware } from '@reduxjs/toolkit'
import { fulfilled, pending, rejected, requested, TIMEOUT } from './job.js'

/**
 * `cancelActiveListeners` knows no keys, so with many of them each listener's `cancel` is kept.
 * @type {import('./job.js').Contender}
 */
export function listener({ handler, reducer, isKeyed }) {
  const listeners = createListenerMiddleware()
  const running = new Map()

  listeners.startListening({
    actionCreator: requested,
    effect: async ({ payload: arg }, { cancel, cancelActiveListeners, dispatch, signal }) => {
      if (isKeyed) {
        running.get(arg.key)?.()
        running.set(arg.key, cancel)
      } else cancelActiveListeners()

      const timer = setTimeout(cancel, TIMEOUT)
      dispatch(pending())
      try {
        // Cheaper than `pause`, and enough for a handler that heeds its signal.
        const result = await handler(arg, signal)
        dispatch(signal.aborted ? rejected('Aborted') : fulfilled(result))
      } catch (error) {
        dispatch(rejected(error.message))
      } finally {
        clearTimeout(timer)
        if (isKeyed && running.get(arg.key) === cancel) running.delete(arg.key)
      }
    },
  })

  const store = configureStore({
    reducer: { job: reducer },
    middleware: (getDefault) => getDefault().prepend(listeners.middleware),
  })
  return { store, request: (arg) => store.dispatch(requested(arg)), onNewer: 'aborts' }
}
