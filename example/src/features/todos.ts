import { createRequest, createWrite, fetchJson } from 'redux-keep-latest'
import type { RetryOptions, WriteApi } from 'redux-keep-latest'
import type { Todo } from '../../common/api'

export const loadTodos = createRequest('loadTodos', (_: void, { signal }) =>
  fetchJson<Todo[]>('/api/todos', { signal }),
)
export const loadOpenIds = createRequest('loadOpenIds', (_: void, { signal }) =>
  fetchJson<string[]>('/api/todos/open', { signal }),
)

function send(method: string, path: string, api: WriteApi, json?: object): Promise<unknown> {
  const headers = { 'Idempotency-Key': api.idempotencyKey }
  return fetchJson(`/api/todos${path}`, { method, json, headers, signal: api.signal })
}

// The server knows the key, so a write that a closing tab has cut off can go again.
const retry: RetryOptions = { limit: 5, when: ({ name }) => name === 'InterruptedError' }

const without = (ids: string[], id: string): string[] => ids.filter((other) => other !== id)

export const addTodo = createWrite(
  'addTodo',
  ({ text, done }: Todo, api) => send('POST', '', api, { text, done }),
  {
    creates: 'id', // The server's id takes its place, also in the writes that wait.
    retry,
    optimisticUpdates: (todo, update) => {
      update(loadTodos, (todos) => [...todos.filter(({ id }) => id !== todo.id), todo])
      update(loadOpenIds, (ids) => [...without(ids, todo.id), todo.id])
    },
  },
)

export const toggleTodo = createWrite(
  'toggleTodo',
  ({ id, done }: Todo, api) => send('PATCH', `/${id}`, api, { done }),
  {
    retry,
    optimisticUpdates: ({ id, done }, update) => {
      update(loadTodos, (todos) => todos.map((t) => (t.id === id ? { ...t, done } : t)))
      update(loadOpenIds, (ids) => (done ? without(ids, id) : [...without(ids, id), id]))
    },
  },
)

export const deleteTodo = createWrite(
  'deleteTodo',
  ({ id }: Todo, api) => send('DELETE', `/${id}`, api),
  {
    retry,
    optimisticUpdates: ({ id }, update) => {
      update(loadTodos, (todos) => todos.filter((todo) => todo.id !== id))
      update(loadOpenIds, (ids) => without(ids, id))
    },
  },
)
