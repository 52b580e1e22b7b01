import { createElement } from 'react'
import useSWR, { SWRConfig } from 'swr'

/**
 * SWR passes no signal. A key that is a string needs no hashing.
 * @type {import('./row.js').HooksContender}
 */
export function plain(fetchItem) {
  const { signal } = new AbortController()
  const value = { provider: () => new Map(), dedupingInterval: 0 }
  const useResult = (id) => useSWR(`item/${id}`, () => fetchItem(id, signal))
  return {
    provide: (children) => createElement(SWRConfig, { value }, children),
    useItem(id) {
      const { isLoading, error, data } = useResult(id)
      return { isLoading, error, data }
    },
    useData(id) {
      const { data, mutate } = useResult(id)
      return { data, refetch: () => mutate() }
    },
  }
}
