import { useEffect } from 'react'
import { useDispatch } from 'react-redux'
import { clearRequests, createRequest, fetchJson } from 'redux-keep-latest'
import { useRequest, type UseRequestResult } from 'redux-keep-latest/react'
import type { SearchResult } from '../../common/api'

export const search = createRequest('search', (q: string, { signal }) =>
  fetchJson<SearchResult>('/api/airports', { query: { q }, signal }),
)

/** Gives `status`, `data`, `isStale` and `error`, with `refetch`, `flush` and `abort`. */
export function useAirportSearch(query: string): UseRequestResult<SearchResult, string> {
  const dispatch = useDispatch()
  const isEmpty = query === ''

  // Forget the old results too, or they would show as stale under the next query.
  useEffect(() => {
    if (isEmpty) dispatch(clearRequests(search.key))
  }, [dispatch, isEmpty])

  return useRequest(search, query, { skip: isEmpty })
}
