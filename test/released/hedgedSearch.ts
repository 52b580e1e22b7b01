// hedgedSearch.ts
import { createRequest, fetchJson, hedged } from 'redux-keep-latest'

export const searchCities = createRequest(
  'searchCities',
  hedged((q: string, { signal }) => fetchJson<string[]>('/api/cities', { query: { q }, signal })),
  { overtakeAfter: 250 },
)
