import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { StrictMode, useState, type ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { createRequestMiddleware, requestsSlice } from 'redux-keep-latest'
import { useAirportSearch } from './features/search'

const requests = createRequestMiddleware({ keys: { search: { debounce: 100, timeout: 3000 } } })
const store = configureStore({
  reducer: combineSlices(requestsSlice),
  middleware: (getDefault) => getDefault().prepend(requests),
})

function Search(): ReactNode {
  const [text, setText] = useState('')
  const { status, data } = useAirportSearch(text.trim())
  return (
    <main>
      <input
        aria-label="Search airports"
        value={text}
        onChange={(event) => {
          setText(event.target.value)
        }}
      />
      <p role="status">{status}</p>
      <ul>
        {data?.airports.map(({ id, name }) => (
          <li key={id}>{name}</li>
        ))}
      </ul>
    </main>
  )
}

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Provider store={store}>
      <Search />
    </Provider>
  </StrictMode>,
)
