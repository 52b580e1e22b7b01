import { keepPreviousData, QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query'
import { createElement } from 'react'
import { LONG_WAIT } from './row.js'

/** @type {import('./row.js').HooksContender} */
export function plain(fetchItem, { getOptions } = {}) {
  const client = new QueryClient()
  return {
    provide: (children) => createElement(QueryClientProvider, { client }, children),
    useItem(id) {
      const { isPending, error, data } = useQuery({
        queryKey: ['item', id],
        queryFn: ({ signal }) => fetchItem(id, signal),
        ...getOptions?.(),
      })
      return { isLoading: isPending, error, data }
    },
    useData: (id) =>
      useQuery({ queryKey: ['item', id], queryFn: ({ signal }) => fetchItem(id, signal) }),
  }
}

/**
 * Refetching on focus and on reconnection, and forgetting, are its defaults.
 * @type {import('./row.js').HooksContender}
 */
export const withOptions = (fetchItem) =>
  plain(fetchItem, {
    getOptions: () => ({
      placeholderData: keepPreviousData,
      refetchOnMount: false,
      refetchInterval: ({ state }) => (state.error ? false : LONG_WAIT),
    }),
  })
