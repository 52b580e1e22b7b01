import {
  createRequest,
  createWrite,
  fetchJson,
  selectSaveStatus,
  type RequestError,
} from 'redux-keep-latest'
import { useSaveStatus, useWrite } from 'redux-keep-latest/react'
import { expectType } from './expectType'

interface Todo {
  id: string
  done: boolean
}

const loadTodos = createRequest('todos', (list: number) => fetchJson<Todo[]>(`/${list}`), {
  keyBy: (list) => list,
})
const loadStars = createRequest('stars', () => fetchJson<number>('/'))
const loadFrozen = createRequest('frozen', () => fetchJson<readonly Readonly<Todo>[]>('/'))

export const addTodo = createWrite(
  'add',
  (todo: Todo, { signal }) => fetchJson<Todo>('/', { json: todo, signal }),
  {
    updates: loadTodos,
    readArg: (todo) => todo.id.length,
    optimistic: (todos, todo) => {
      expectType(todos[0]!.done).toBe<boolean>()
      expectType(todo).toBe<Todo>()
      return [...todos, todo]
    },
    refreshes: (todo) => [loadStars, todo.id],
  },
)

createWrite('rate', (stars: number) => stars, {
  optimistic: (_, stars) => stars,
  updates: loadStars,
})
createWrite('push', (todo: Todo) => todo, {
  updates: loadFrozen,
  optimistic: (todos, todo) => {
    todos.push(todo)
  },
})

// @ts-expect-error: not the read's data
createWrite('add', (todo: Todo) => todo, { updates: loadTodos, optimistic: (_, todo) => todo })
// @ts-expect-error: not the read's argument
createWrite('add', (todo: Todo) => todo, { updates: loadTodos, readArg: (todo) => todo.id })
// @ts-expect-error: for reads only
createWrite('add', (todo: Todo) => todo, { overtakeAfter: 100 })

export function useWrites() {
  const [add, { data, failed }] = useWrite(addTodo)
  expectType(add({ id: '1', done: false }).unwrap()).toBe<Promise<Todo>>()
  expectType(data).toBe<Todo | undefined>()
  expectType(failed[0]!.arg).toBe<Todo>()
  expectType(addTodo.selectFailed({})[0]!.error).toBe<RequestError>()

  const guarded = createWrite.withTypes<{ rejectValue: string }>()('guarded', (id: number) => id)
  expectType(useWrite(guarded)[1].rejectValue).toBe<string | undefined>()
  // @ts-expect-error: the wrong argument
  add('text')
  // @ts-expect-error: a read is no write
  useWrite(loadTodos)
}

const loadOpen = createRequest('open', (_: { state: 'open' | 'all' }) => fetchJson<Todo[]>('/'))

export const closeTodo = createWrite(
  'close',
  ({ id }: { id: string | number; list: number }, { idempotencyKey }) => {
    expectType(idempotencyKey).toBe<string>()
    return id
  },
  {
    creates: 'id',
    optimisticUpdates: ({ id, list }, update) => {
      expectType(id).toBe<string | number>()
      update(loadStars, (stars) => stars - 1)
      update(loadTodos, list, (todos, readArg) => {
        expectType(readArg).toBe<number | undefined>()
        todos[0]!.done = true
      })
      update(loadOpen, (todos, filter) => (filter?.state === 'open' ? todos.slice(1) : todos))
      // @ts-expect-error: not the read's data
      update(loadStars, () => 'five')
      // @ts-expect-error: not the read's argument
      update(loadTodos, 'inbox', (todos) => todos)
      // @ts-expect-error: a read that is called
      update(loadStars(), (stars) => stars)
      // @ts-expect-error: what `push` returns is no list
      update(loadOpen, (todos) => todos.push({ id: '1', done: false }))
    },
  },
)

// @ts-expect-error: no field of the argument
createWrite('add', (todo: Todo) => todo, { creates: 'key' })
// @ts-expect-error: a field that cannot hold a string
createWrite('add', (todo: Todo) => todo, { creates: 'done' })

export function useNewRecords() {
  const [, { open, localId }] = useWrite(closeTodo)
  expectType(open[0]!.arg.list).toBe<number>()
  expectType(localId(open[0]!.arg.id)).toBe<string | number>()
  const { status, failed } = useSaveStatus()
  expectType(status).toBe<'failed' | 'delayed' | 'saving' | 'saved'>()
  expectType(failed[0]!.arg).toBe<unknown>()
  // @ts-expect-error: the selector's lists have no functions
  selectSaveStatus({}).failed[0]!.retry()
}
