import { randomUUID } from 'node:crypto'
import { MAX_TODO_LENGTH, type Todo } from '../common/api.ts'
import { ApiError } from './errors.ts'
import { readFields, readText } from './input.ts'

const MAX_TODOS = 50

export interface TodoList {
  /** `GET /api/todos` */
  list: () => Todo[]
  /** `GET /api/todos/open`: the ids of the rows that are not done. */
  openIds: () => string[]
  /** `POST /api/todos`. It makes the id, unless the body has one. An id that is already there adds nothing. */
  add: (body: unknown) => Todo
  /** `PATCH /api/todos/:id` */
  mark: (id: string, body: unknown) => Todo
  /** `DELETE /api/todos/:id`. A row that has already gone is no failure, so a retry is safe. */
  remove: (id: string) => { id: string }
}

/** Keeps one list in memory. */
export function createTodoList(): TodoList {
  const todos = new Map<string, Todo>()
  const put = (todo: Todo): Todo => {
    todos.set(todo.id, todo)
    return todo
  }
  put({ id: 'flight', text: 'Book the flight', done: true })
  put({ id: 'passport', text: 'Find the passport', done: false })
  put({ id: 'plants', text: 'Water the plants', done: false })

  return {
    list: () => [...todos.values()],
    openIds: () => [...todos.values()].filter(({ done }) => !done).map(({ id }) => id),
    add: (body) => {
      const todo = toTodo(body)
      const known = todos.get(todo.id)
      if (known) return known
      if (todos.size >= MAX_TODOS) throw new ApiError(422, `The list is full at ${MAX_TODOS} rows`)
      return put(todo)
    },
    mark: (id, body) => {
      const done = toDone(readFields(body, ['done']).done)
      const todo = todos.get(id)
      if (!todo) throw new ApiError(404, 'It is not on the list')
      return put({ ...todo, done })
    },
    remove: (id) => {
      todos.delete(id)
      return { id }
    },
  }
}

function toTodo(body: unknown): Todo {
  const { id = randomUUID(), text, done } = readFields(body, ['id', 'text', 'done'])
  if (typeof id !== 'string' || !/^[\w-]{1,64}$/.test(id)) {
    throw new ApiError(400, 'id must be 1 to 64 letters, digits, dashes or underscores')
  }
  const todo = { id, text: readText(text, 'text', MAX_TODO_LENGTH), done: toDone(done) }
  if (todo.text.trim() === '') throw new ApiError(400, 'text must not be blank')
  return todo
}

function toDone(done: unknown): boolean {
  if (typeof done !== 'boolean') throw new ApiError(400, 'done must be true or false')
  return done
}
