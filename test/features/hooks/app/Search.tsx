import { useState } from 'react'
import { skipToken, useRequest } from 'redux-keep-latest/react'
import { search } from './store'

export function Search() {
  const [query, setQuery] = useState('')
  const { status, data, error } = useRequest(search, query || skipToken)
  return (
    <>
      <input type="search" value={query} onChange={(event) => setQuery(event.target.value)} />
      {status === 'pending' && <p role="status">Searching…</p>}
      {error && <p role="alert">{error.name}</p>}
      <ul>
        {data?.map((name) => (
          <li key={name}>{name}</li>
        ))}
      </ul>
    </>
  )
}
