// Labels.tsx
import { nanoid } from '@reduxjs/toolkit'
import { createRequest, createWrite, fetchJson } from 'redux-keep-latest'
import { useRequest, useWrite } from 'redux-keep-latest/react'

type Label = { id: string | number; name: string }

const loadLabels = createRequest('loadLabels', (_: void, { signal }) =>
  fetchJson<Label[]>('/api/labels', { signal }),
)
const addLabel = createWrite(
  'addLabel',
  ({ name }: Label, { signal }) => fetchJson<Label>('/api/labels', { json: { name }, signal }),
  {
    creates: 'id',
    updates: loadLabels,
    optimistic: (labels, label) => [...labels.filter(({ id }) => id !== label.id), label],
  },
)
const renameLabel = createWrite(
  'renameLabel',
  ({ id, name }: Label, { signal }) =>
    fetchJson(`/api/labels/${id}`, { method: 'PATCH', json: { name }, signal }),
  {
    updates: loadLabels,
    optimistic: (labels, label) => labels.map((old) => (old.id === label.id ? label : old)),
  },
)

export function Labels() {
  const { data: labels } = useRequest(loadLabels)
  const [add, { open, localId }] = useWrite(addLabel)
  const [rename] = useWrite(renameLabel)
  return (
    <>
      <button onClick={() => add({ id: nanoid(), name: 'New' })}>Add</button>
      {labels?.map(({ id, name }) => (
        <p key={localId(id)}>
          <button onClick={() => rename({ id, name: prompt('Name') ?? name })}>{name}</button>
          {open.some(({ arg }) => arg.id === id) && 'Not sent yet'}
        </p>
      ))}
    </>
  )
}
