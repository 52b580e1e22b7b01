// Comments.tsx
import { nanoid, type Store } from '@reduxjs/toolkit'
import { createRequest, createWrite, fetchJson } from 'redux-keep-latest'
import { watchUnsaved } from 'redux-keep-latest/autosave'
import { useRequest, useWrite } from 'redux-keep-latest/react'

type Comment = { id: string; author: string; text: string }

const load = createRequest('loadComments', (_: void, { signal }) =>
  fetchJson<Comment[]>('/api/comments', { signal }),
)
const upsert = (all: Comment[], one: Comment) => [...all.filter(({ id }) => id !== one.id), one]
const addComment = createWrite(
  'addComment',
  (json: Comment, { signal, idempotencyKey }) =>
    fetchJson('/api/comments', { json, signal, headers: { 'Idempotency-Key': idempotencyKey } }),
  { creates: 'id', retry: Infinity, updates: load, optimistic: upsert },
)

/** Call it before the first render. */
export const storeWrites = (store: Store, user: string) =>
  watchUnsaved(store, { saves: [addComment], storage: localStorage, storageKey: `unsaved:${user}` })

export function Comments({ author, text }: Omit<Comment, 'id'>) {
  const { data } = useRequest(load, undefined, { refetchOnReconnect: true })
  const [add, { open, failed }] = useWrite(addComment)
  // prettier-ignore
  return (
    <>
      {data?.map((comment) => <p key={comment.id}>{comment.text}</p>)}
      <button onClick={() => add({ id: nanoid(), author, text })}>Comment</button>
      {open.map((it) => <button key={it.requestId} onClick={it.cancel}>Cancel {it.arg.text}</button>)}
      {failed.map((it) => <button key={it.requestId} onClick={it.retry}>Retry {it.arg.text}</button>)}
    </>
  )
}
