// Uses each entry with the others, which works only if Metro has given them one copy of the core.

import { configureStore } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { createElement } from 'react'
import { Provider } from 'react-redux'
import { act, create } from 'react-test-renderer'
import {
  createRequest,
  createRequestMiddleware,
  createWrite,
  requestsSlice,
  whenIdle,
} from 'redux-keep-latest'
import { createDraft } from 'redux-keep-latest/autosave'
import { RequestTimeline } from 'redux-keep-latest/devtools'
import { fromApi } from 'redux-keep-latest/query'
import { useDraft, useRequest, useWrite } from 'redux-keep-latest/react'

const todos = ['milk']
const loadTodos = createRequest('loadTodos', async () => [...todos])
const api = createApi({
  baseQuery: async (todo) => ({ data: todos.push(todo) }),
  endpoints: (build) => ({ addTodo: build.mutation({ query: (todo) => todo }) }),
})
const addTodo = createWrite('addTodo', fromApi(api).addTodo, { updates: loadTodos })
const note = createDraft('note', {
  load: async () => ({ title: 'Plan' }),
  save: async (_, { rejectWithValue }) => rejectWithValue('no'),
  debounce: 0,
})

const store = configureStore({
  reducer: { keepLatest: requestsSlice.reducer, api: api.reducer },
  middleware: (getDefault) =>
    getDefault().prepend(createRequestMiddleware()).concat(api.middleware),
})

function App() {
  const { data } = useRequest(loadTodos)
  const [add] = useWrite(addTodo)
  const { value, status, edit } = useDraft(note, 7)
  const onPress = () => [add('tea'), edit({ title: 'Trip' })]
  return createElement('button', { onPress }, `${data}; ${value?.title}: ${status}`)
}

async function main() {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true
  let screen
  async function textAfter(step) {
    await act(async () => step())
    await act(() => store.dispatch(whenIdle()))
    return screen.toJSON().children[0]
  }

  const texts = [
    await textAfter(
      () => (screen = create(createElement(Provider, { store }, createElement(App)))),
    ),
    await textAfter(() => screen.toJSON().props.onPress()),
  ]
  console.log(JSON.stringify({ texts, timeline: typeof RequestTimeline }))
}

// React's `act` leaves a message port open.
main().then(() => process.exit())
