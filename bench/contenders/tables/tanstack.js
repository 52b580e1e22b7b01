import { hashKey, QueryClient, subscribeToSnapshot } from '@tanstack/react-query'

/** @type {import('./table.js').TableContender} */
export function table(handler) {
  const client = new QueryClient()
  const cache = client.getQueryCache()
  return {
    load: (id) =>
      client
        .query({ queryKey: ['item', id], queryFn: ({ signal }) => handler(id, signal) })
        .catch(() => undefined),
    find: (id) => client.getQueryState(['item', id]),
    // `removeQueries` would look at every query.
    clear: (id) => cache.remove(cache.get(hashKey(['item', id]))),
    // These two are what `useIsFetching` does. It asks once a task, however many queries have changed.
    isBusy: () => client.isFetching() > 0,
    subscribe: (listener) => subscribeToSnapshot((onEvent) => cache.subscribe(onEvent), listener),
  }
}
