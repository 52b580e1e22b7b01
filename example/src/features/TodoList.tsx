import { nanoid } from '@reduxjs/toolkit'
import type { ReactNode } from 'react'
import { useRequest, useWrite } from 'redux-keep-latest/react'
import { Failures, ListStatus, NewTodo, TodoRows } from '../ui/todos'
import { addTodo, deleteTodo, loadTodos, toggleTodo } from './todos'

export function TodoList(): ReactNode {
  const { data, lastError } = useRequest(loadTodos, undefined, { pollingInterval: 2000 })
  const [add, adds] = useWrite(addTodo)
  const [toggle, toggles] = useWrite(toggleTodo)
  const [remove, removals] = useWrite(deleteTodo)
  const unsentIds = [...adds.open, ...toggles.open].map(({ arg }) => arg.id)

  return (
    <>
      <NewTodo onAdd={(text) => add({ id: nanoid(), text, done: false })} />
      <TodoRows
        todos={data}
        keyOf={adds.localId}
        unsentIds={unsentIds}
        onToggle={toggle}
        onDelete={remove}
      />
      <Failures verb="add" failed={adds.failed} />
      <Failures verb="change" failed={toggles.failed} />
      <Failures verb="delete" failed={removals.failed} />
      <ListStatus isLoaded={!!data} isFailing={!!lastError} />
    </>
  )
}
