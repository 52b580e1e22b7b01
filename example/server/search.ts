import { MAX_QUERY_LENGTH, type SearchResult } from '../common/api.ts'
import { searchAirports } from './airports.ts'
import { ApiError } from './errors.ts'
import { endure, fateOf } from './network.ts'

/** `GET /api/airports?q=` */
export async function answerSearch(
  params: URLSearchParams,
  signal: AbortSignal,
): Promise<SearchResult> {
  const query = params.get('q')
  if (query === null) throw new ApiError(400, 'q is missing. Try /api/airports?q=lis')
  if (query.length > MAX_QUERY_LENGTH) {
    throw new ApiError(400, `q is longer than ${MAX_QUERY_LENGTH} characters`)
  }
  await endure(fateOf(params, query), signal)
  return searchAirports(query)
}
