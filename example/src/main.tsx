import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { installConditions } from './demo/conditions'
import { Page } from './demo/Page'
import { store } from './features/store'
import { keepUnsaved } from './features/keepUnsaved'
import './styles/index.css'

installConditions()
keepUnsaved(store)

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Provider store={store}>
      <Page />
    </Provider>
  </StrictMode>,
)
