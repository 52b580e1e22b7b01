// routes.tsx
import type { Store } from '@reduxjs/toolkit'
import { Suspense } from 'react'
import { useStore } from 'react-redux'
import { Await, Link, useLoaderData, useRevalidator, type RouteObject } from 'react-router'
import { createRequest, fetchJson, whenIdle, type StateWithRequests } from 'redux-keep-latest'
import { useRequest } from 'redux-keep-latest/react'

export const loadIssue = createRequest(
  'loadIssue',
  (id: number, { signal }) => fetchJson<{ title: string }>(`/api/issues/${id}`, { signal }),
  { keyBy: (id) => id },
)

/** Starts a load, unless one is under way. Resolves as soon as the store has data. */
async function fetchIssue(store: Store, id: number) {
  const issue = () => loadIssue.select(store.getState(), id)
  if (issue().status !== 'pending') store.dispatch(loadIssue(id))
  if (!issue().data) await store.dispatch(whenIdle(loadIssue.keyOf(id)))
  if (!issue().data) throw new Error(issue().error?.message ?? 'The load was aborted')
}

export const issueRoute = (store: Store): RouteObject => ({
  path: '/issues/:id',
  // With no `await`, the router shows the page at once.
  loader: ({ params }) => ({ id: Number(params.id), ready: fetchIssue(store, Number(params.id)) }),
  Component: IssuePage,
})

function IssuePage() {
  const { id, ready } = useLoaderData<{ id: number; ready: Promise<void> }>()
  const { revalidate } = useRevalidator()
  return (
    <Suspense key={id} fallback={<p>Loading…</p>}>
      <Await resolve={ready} errorElement={<button onClick={revalidate}>Try again</button>}>
        <Title id={id} />
      </Await>
    </Suspense>
  )
}

function Title({ id }: { id: number }) {
  const { data } = useRequest(loadIssue, id, { refetchOnMount: false })
  return <h1>{data?.title}</h1>
}

export function IssueLink({ id }: { id: number }) {
  const store = useStore<StateWithRequests>()
  const prefetch = () => {
    const { data, status } = loadIssue.select(store.getState(), id)
    if (!data && status !== 'pending') store.dispatch(loadIssue(id))
  }
  return (
    <Link to={`/issues/${id}`} onPointerEnter={prefetch} onFocus={prefetch}>
      Issue {id}
    </Link>
  )
}
