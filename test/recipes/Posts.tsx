// Posts.tsx
import { createRequest, fetchJson, selectRequest, type StateWithRequests } from 'redux-keep-latest'
import { useLazyRequest, useRequest } from 'redux-keep-latest/react'

type Filter = { q: string; tag?: string }
type Page = { posts: { id: number; title: string }[]; next?: string | null }
type List = Page & { filter: string; pages: number }

export const loadPosts = createRequest(
  'loadPosts',
  async ({ pages, ...query }: Filter & { pages?: number }, api): Promise<List> => {
    const { signal, cache, getState, progress } = api
    const filter = JSON.stringify(query)
    // Unlike `loadPosts.select`, this gives the server's result with no write over it.
    const last = selectRequest(getState() as StateWithRequests, 'loadPosts').data as
      List | undefined
    const shown = last?.filter === filter ? last : undefined

    // "Load more" adds to the pages that show, unless they are out of date. All else loads them anew.
    let list: List = shown && pages && cache === 'default' ? shown : { filter, posts: [], pages: 0 }
    while (list.pages < (pages ?? shown?.pages ?? 1) && list.next !== null) {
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
  const { data, status, error, refetch } = useRequest(loadPosts, filter)
  const [load] = useLazyRequest(loadPosts)
  return (
    <>
      {data?.posts.map(({ id, title }) => (
        <p key={id}>{title}</p>
      ))}
      {status === 'pending' && <p>Loading…</p>}
      {error && <button onClick={refetch}>Loading failed. Try again</button>}
      {status === 'fulfilled' && data?.next && (
        <button onClick={() => load({ ...filter, pages: data.pages + 1 })}>Load more</button>
      )}
    </>
  )
}
