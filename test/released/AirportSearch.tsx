// AirportSearch.tsx
import { createRequest, fetchJson } from 'redux-keep-latest'
import { skipToken, useRequest } from 'redux-keep-latest/react'
import { Highlight } from './Highlight'
import { useQueryInput } from './useQueryInput'

export const searchAirports = createRequest(
  'searchAirports',
  (q: string, { signal }) =>
    fetchJson<{ code: string; name: string }[]>('/api/airports', { query: { q }, signal }),
  { overtakeAfter: 250 },
)

export function AirportSearch() {
  const { query, inputProps } = useQueryInput()
  const { status, data, dataArg, error, refetch } = useRequest(searchAirports, query || skipToken, {
    forgetAfter: 0,
  })
  return (
    <div role="search">
      <input type="search" aria-label="Airport" {...inputProps} />
      {error && (
        <p role="alert">
          The search for “{query}” failed. <button onClick={refetch}>Try again</button>
        </p>
      )}
      {status === 'pending' && !data && <p>Searching…</p>}
      {data?.length === 0 && <p>Nothing matches “{dataArg}”.</p>}
      <ul aria-busy={status === 'pending'}>
        {data?.map(({ code, name }) => (
          <li key={code}>
            <Highlight text={name} query={dataArg} />
          </li>
        ))}
      </ul>
    </div>
  )
}
