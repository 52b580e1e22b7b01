import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { installConditions } from './demo/conditions'
import { Page } from './demo/Page'
import { startAutosave } from './features/autosave'
import { store } from './features/store'
import './styles/index.css'

installConditions()
startAutosave(store)

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Provider store={store}>
      <Page />
    </Provider>
  </StrictMode>,
)
