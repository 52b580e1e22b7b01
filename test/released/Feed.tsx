// Feed.tsx
import { useState } from 'react'
import { createRequest, fetchJson } from 'redux-keep-latest'
import { useRequest } from 'redux-keep-latest/react'

type Query = { tag: string; cursor?: string }
type Page = { posts: { id: number; title: string }[]; next: string | null }

const loadPosts = createRequest(
  'loadPosts',
  (query: Query, { signal }) => fetchJson<Page>('/api/posts', { query, signal }),
  { keyBy: ({ tag, cursor }) => JSON.stringify([tag, cursor]) },
)

export const Feed = ({ tag }: { tag: string }) => <Posts key={tag} tag={tag} />

/** One page, followed by the button or by the next page. */
function Posts({ tag, cursor }: Query) {
  const [wantsMore, setWantsMore] = useState(false)
  const { data, error, refetch } = useRequest(loadPosts, { tag, cursor }, { forgetAfter: 0 })
  if (!data) return error ? <button onClick={refetch}>Try again</button> : <p>Loading…</p>
  return (
    <>
      {data.posts.map(({ id, title }) => (
        <p key={id}>{title}</p>
      ))}
      {data.next && !wantsMore && <button onClick={() => setWantsMore(true)}>Load more</button>}
      {data.next && wantsMore && <Posts tag={tag} cursor={data.next} />}
    </>
  )
}
