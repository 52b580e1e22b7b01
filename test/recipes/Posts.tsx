// Posts.tsx
import { useState } from 'react'
import { createRequest, fetchJson, selectRequest, type StateWithRequests } from 'redux-keep-latest'
import { useRequest } from 'redux-keep-latest/react'

type Filter = { q: string; tag?: string }
type Page = { posts: { id: number; title: string }[]; next?: string | null }
type Extent = { filter: string; pages: number }
type List = Page & Extent

export const loadPosts = createRequest(
  'loadPosts',
  async ({ more, ...query }: Filter & { more?: Extent }, api): Promise<List> => {
    const { signal, cache, getState, progress } = api
    const filter = JSON.stringify(query)
    // Unlike `loadPosts.select`, this gives the server's result with no write over it.
    const last = selectRequest(getState() as StateWithRequests, 'loadPosts').data as
      List | undefined
    const shown = last?.filter === filter ? last : undefined
    const pages = Math.max(shown?.pages ?? 1, more?.filter === filter ? more.pages : 1)

    // "Load more" adds to the pages that show, unless they are out of date. All else loads them anew.
    const isAdding = shown && shown.pages < pages && cache === 'default'
    let list: List = isAdding ? shown : { filter, posts: [], pages: 0 }
    while (list.pages < pages && list.next !== null) {
      const page = await fetchJson<Page>('/api/posts', {
        query: { ...query, cursor: list.next },
        signal,
      })
      const byId = new Map([...list.posts, ...page.posts].map((post) => [post.id, post]))
      list = { filter, posts: [...byId.values()], next: page.next ?? null, pages: list.pages + 1 }
      progress(list.pages)
    }
    return list
  },
  { overtakeAfter: 250, idleTimeout: 8000 },
)

export function Posts({ filter }: { filter: Filter }) {
  const [more, setMore] = useState<Extent>()
  const { data, status, error, refetch } = useRequest(loadPosts, { ...filter, more })
  return (
    <>
      {data?.posts.map(({ id, title }) => (
        <p key={id}>{title}</p>
      ))}
      {status === 'pending' && <p>Loading…</p>}
      {error && <button onClick={refetch}>Loading failed. Try again</button>}
      {status === 'fulfilled' && data?.next && (
        <button onClick={() => setMore({ filter: data.filter, pages: data.pages + 1 })}>
          Load more
        </button>
      )}
    </>
  )
}
