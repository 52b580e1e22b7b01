// DeleteAll.tsx
import { useState } from 'react'
import { useDispatch } from 'react-redux'
import { abortRequests, createWrite, fetchJson } from 'redux-keep-latest'
import { useWrite } from 'redux-keep-latest/react'
import { loadTodos } from './Todos'

const purgeTodo = createWrite(
  'purgeTodo',
  (id: string, { signal }) => fetchJson(`/api/todos/${id}`, { method: 'DELETE', signal }),
  {
    key: 'purge',
    concurrency: 4,
    rateLimit: { limit: 10, per: 1000 },
    retry: 3,
    updates: loadTodos,
    optimistic: (todos, id) => todos.filter((todo) => todo.id !== id),
  },
)

export function DeleteAll({ ids }: { ids: string[] }) {
  const dispatch = useDispatch()
  const [purge, { open }] = useWrite(purgeTodo)
  const [total, setTotal] = useState(0)
  function start() {
    setTotal(ids.length)
    for (const id of ids) purge(id)
  }
  if (open.length === 0) return <button onClick={start}>Delete all</button>
  return (
    <>
      <progress max={total} value={total - open.length} />
      <button onClick={() => dispatch(abortRequests('purge'))}>Stop</button>
    </>
  )
}
