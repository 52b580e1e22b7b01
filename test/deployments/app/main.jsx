// The page of the scenarios, which reach it through `window.app`. `?screen` names what it shows
// first, and `?api` is the origin of the API, if that is not the page's own.

/* global document, location, window */

import { configureStore } from '@reduxjs/toolkit'
import { getByLabelText, getAllByText, fireEvent } from '@testing-library/dom'
import axios from 'axios'
import ky from 'ky'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import * as library from 'redux-keep-latest'
import * as recipes from './recipes'

const complaints = []
const complain = (complaint) => complaints.push(String(complaint))
console.error = console.warn = complain
window.onerror = (message) => void complain(message)
window.onunhandledrejection = ({ reason }) => complain(reason)

const query = new URLSearchParams(location.search)
if (query.has('api')) {
  // The recipes' relative addresses now lead to the other origin, with a token.
  document.head.append(Object.assign(document.createElement('base'), { href: query.get('api') }))
  const { fetch } = window
  window.fetch = (url, init) => {
    const headers = new Headers(init?.headers)
    headers.set('Authorization', 'Bearer ada')
    return fetch(url, { ...init, headers })
  }
}

const store = configureStore({
  reducer: { keepLatest: library.requestsSlice.reducer },
  // RTK's checks log when the machine is slow.
  middleware: (getDefault) =>
    getDefault({ immutableCheck: false, serializableCheck: { warnAfter: Infinity } }).prepend(
      library.createRequestMiddleware(),
    ),
})

const main = document.querySelector('main')
const root = createRoot(main)
const show = (name) =>
  flushSync(() => root.render(<Provider store={store}>{recipes.screens[name]}</Provider>))

const screen = {
  text: () => main.innerText.replace(/\s+/g, ' ').trim(),
  valueOf: (label) => getByLabelText(main, label).value,
  click: (text) => getAllByText(main, text)[0].click(),
  fill: (label, value) => fireEvent.input(getByLabelText(main, label), { target: { value } }),
}

window.app = { library, recipes, store, show, screen, complaints, axios, ky }
show(query.get('screen'))
