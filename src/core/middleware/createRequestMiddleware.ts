import { nanoid, type Middleware, type UnknownAction } from '@reduxjs/toolkit'
import { createScheduler } from '../../base/scheduler/queue'
import type { RequestDispatch } from '../request/action'
import type { Binding, StoreApi } from './binding'
import { mirrorPauses } from './mirrorPauses'
import { toConfig, type RequestMiddlewareOptions } from './options'
import { route } from './route'
import { watchForMistakes } from './warnings/mistakes'
import { refuseSecond, refuseUncalled } from './devChecks'

/**
 * Makes the middleware that runs requests. Each store that it is added to has queues of its own.
 * Add it with `prepend`, ahead of any listener middleware, so that `dispatch` gets its types.
 *
 * @example
 * const requests = createRequestMiddleware({ keys: { search: { debounce: 150 } } })
 * const store = configureStore({
 *   reducer,
 *   middleware: (getDefault) => getDefault().prepend(requests),
 * })
 */
export function createRequestMiddleware(
  options: RequestMiddlewareOptions = {},
): Middleware<RequestDispatch, unknown> {
  if (process.env.NODE_ENV !== 'production') refuseUncalled(options)
  const config = toConfig(options)

  return (store) => {
    // The random part keeps ids unique across stores and page loads, as idempotency keys must be.
    // It is drawn late, since Next.js refuses randomness while it prerenders a page with a store.
    let idPrefix: string | undefined
    let count = 0
    const binding: Binding = {
      config,
      store: store as StoreApi,
      scheduler: createScheduler(config.onError),
      nextId: () => `${(idPrefix ??= nanoid())}-${++count}`,
      listeners: new Set(),
      staleScopes: new Map(),
    }
    if (process.env.NODE_ENV !== 'production') {
      refuseSecond(store)
      watchForMistakes(binding, options)
    }

    // No state lives below this line: RTK's dynamic middleware passes `next` anew for each action.
    return (next) => (action) => {
      // An action creator that is dispatched uncalled has a type too.
      if (typeof action !== 'object' || action === null) return next(action)
      const { type } = action as UnknownAction
      try {
        return route(binding, action as UnknownAction, next)
      } finally {
        if (type !== 'keepLatest/pauses') mirrorPauses(binding)
      }
    }
  }
}
