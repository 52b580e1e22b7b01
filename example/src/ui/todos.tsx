// The markup of the to-do list. It sends no request.

import { useState, type MouseEvent, type ReactNode } from 'react'
import type { FailedWrite, RequestError } from 'redux-keep-latest'
import { MAX_TODO_LENGTH, type Todo } from '../../common/api'
import { Icon } from './Icon'
import { once } from './once'
import { StatusLine, type Look } from './Status'

export function NewTodo({ onAdd }: { onAdd: (text: string) => unknown }): ReactNode {
  const [text, setText] = useState('')
  return (
    <form
      className="new-todo"
      onSubmit={(event) => {
        event.preventDefault()
        if (text.trim() !== '') onAdd(text.trim())
        setText('')
      }}
    >
      <input
        aria-label="New to-do"
        placeholder="Before the trip…"
        autoComplete="off"
        maxLength={MAX_TODO_LENGTH}
        value={text}
        onChange={(event) => {
          setText(event.target.value)
        }}
      />
      <button className="primary">Add</button>
    </form>
  )
}

interface RowsProps {
  todos: Todo[] | undefined
  /** Gives a row the same key before and after the server has made its id. */
  keyOf: (id: string) => string
  unsentIds: string[]
  /** Gets the row as it is to be. */
  onToggle: (todo: Todo) => unknown
  onDelete: (todo: Todo) => unknown
}

/** The clicked button is about to go, and the keyboard's focus would fall to the page. */
function focusNeighbour({ currentTarget }: MouseEvent): void {
  const row = currentTarget.closest('li')
  const neighbour = (row?.nextElementSibling ?? row?.previousElementSibling)?.querySelector(
    'button',
  )
  const input = currentTarget.closest('section')?.querySelector<HTMLElement>('.new-todo input')
  ;(neighbour ?? input)?.focus()
}

export function TodoRows({ todos, keyOf, unsentIds, onToggle, onDelete }: RowsProps): ReactNode {
  if (todos?.length === 0) return <p className="todos hint">Nothing left to do.</p>
  return (
    <ul className="todos" aria-label="To-dos">
      {todos?.map((todo) => (
        <li key={keyOf(todo.id)}>
          <label>
            <input
              type="checkbox"
              checked={todo.done}
              onChange={() => onToggle({ ...todo, done: !todo.done })}
            />
            {todo.text}
          </label>
          {unsentIds.includes(todo.id) && <span className="hint">Not sent yet</span>}
          <button
            aria-label={`Delete ${todo.text}`}
            onClick={once((event) => {
              focusNeighbour(event)
              onDelete(todo)
            })}
          >
            <Icon name="cross" />
          </button>
        </li>
      ))}
    </ul>
  )
}

interface FailuresProps {
  verb: string
  failed: (FailedWrite<Todo> & { retry: () => unknown; dismiss: () => void })[]
}

/** Why the server has refused a write. An outage needs no words: Retry is all that can help. */
function reasonOf({ status = 500, body }: RequestError): string {
  const reason = (body as { error?: string } | undefined)?.error
  return status < 500 && reason ? `. ${reason}` : ''
}

export function Failures({ verb, failed }: FailuresProps): ReactNode {
  return failed.map(({ requestId, arg, error, retry, dismiss }) => (
    <StatusLine
      key={requestId}
      role="alert"
      icon="warning"
      tone="bad"
      message={`Could not ${verb} “${arg.text}”${reasonOf(error)}`}
    >
      <button onClick={retry}>Retry</button>
      <button onClick={dismiss}>Dismiss</button>
    </StatusLine>
  ))
}

type ListState = Record<'isLoaded' | 'isFailing', boolean>

export function ListStatus(state: ListState): ReactNode {
  const [look, message] = describe(state)
  return <StatusLine {...look} message={message} />
}

function describe({ isLoaded, isFailing }: ListState): [Look, string] {
  if (isFailing) return [{ icon: 'retry', tone: 'warn' }, 'The last poll failed. Retrying…']
  if (isLoaded) return [{ icon: 'clock', tone: 'quiet' }, 'Polling for changes']
  return [{ icon: 'spinner', tone: 'quiet' }, 'Loading…']
}
