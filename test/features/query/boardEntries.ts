// The views of the writes' property test as entries of RTK Query.

import type { UnknownAction } from '@reduxjs/toolkit'
import { createApi, type BaseQueryApi } from '@reduxjs/toolkit/query/react'
import { fromApi } from 'redux-keep-latest/query'
import type { Change, Id, View } from '../writes/board/model'
import { ownReads, type Snapshot, type Source, type Target } from '../writes/board/targets'

export interface EntriesSetup {
  /** Whether the writes go through a mutation, which invalidates all entries. */
  hasTags: boolean
  invalidationBehavior: 'delayed' | 'immediately'
  pollingInterval: number
  /** Whether every other view is a read of our own. */
  isMixed: boolean
}

const CARDS = [1, 2]

/** The votes of the first cards, with a page for each. */
const feedView: View<number[]> = {
  name: 'feed',
  isOrderFree: true,
  of: ({ cards }) => CARDS.map((id) => cards.find((card) => card.id === id)!.votes),
  recipe: (votes, { verb, id }) =>
    votes.map((count, page) => count + Number(verb === 'vote' && id === CARDS[page])),
}

const asAction = (thunk: unknown) => thunk as UnknownAction

export const cacheEntries =
  ({ hasTags, invalidationBehavior, pollingInterval, isMixed }: EntriesSetup): Source =>
  (allViews, load, save) => {
    const views = allViews.filter((_, index) => !isMixed || index % 2 === 1)
    const api = createApi({
      baseQuery: (send: (api: BaseQueryApi) => Promise<unknown>, queryApi) =>
        send(queryApi).then(
          (data) => ({ data }),
          ({ status }: { status?: number }) => ({ error: { status: status ?? 'FETCH_ERROR' } }),
        ),
      invalidationBehavior,
      tagTypes: ['Board'],
      endpoints: (build) => ({
        feed: build.infiniteQuery<Snapshot, void, number>({
          query:
            ({ pageParam }) =>
            async ({ signal, startReason }) => {
              const { readAt, value } = await load(feedView, signal, isNew(startReason))
              return { readAt, value: (value as number[])[pageParam] }
            },
          providesTags: ['Board'],
          infiniteQueryOptions: {
            initialPageParam: 0,
            getNextPageParam: (_page, _pages, last) =>
              last + 1 < CARDS.length ? last + 1 : undefined,
          },
        }),
        save: build.mutation<unknown, Change>({
          query:
            (change) =>
            ({ signal }) =>
              save(change, signal, `key ${change.token}`),
          invalidatesTags: ['Board'],
        }),
      }),
    })
    /** Whether a fetch brings a first result or a further page. */
    const isNew = (startReason: unknown, name = 'feed') =>
      startReason === 'nextPage' || !hasData.has(name)
    const hasData = new Set<string>()
    const note = (name: string, data: Snapshot | undefined) => (
      hasData[data ? 'add' : 'delete'](name),
      data
    )
    const common = { forget: () => api.util.resetApiState() }

    function toTarget(view: View): Target {
      const arg: Id = view.cardId ?? 'all'
      // The name is only known now, and any name serves for the types.
      const name = view.name as 'view'
      const injected = api.injectEndpoints({
        endpoints: (build) => {
          const definition = build.query<Snapshot, Id>({
            query:
              () =>
              ({ signal, startReason }) =>
                load(view, signal, isNew(startReason, name)),
            providesTags: ['Board'],
          })
          return { [name]: definition }
        },
      })
      const endpoint = injected.endpoints[name]
      const target = fromApi(injected)[name]
      return {
        ...common,
        view,
        update: (update, id, recipe) =>
          view.cardId === undefined ? update(target, recipe) : update(target, id, recipe),
        select: (state) => note(name, endpoint.select(arg)(state as never).data),
        useData: () => endpoint.useQuery(arg, { pollingInterval }).currentData,
        refetch: () => asAction(endpoint.initiate(arg, { subscribe: false, forceRefetch: true })),
        patch: () =>
          asAction(injected.util.updateQueryData(name, arg, (data) => void data.readAt++)),
      }
    }

    const join = (data: { pages: Snapshot[] } | undefined) =>
      data && { readAt: data.pages[0]!.readAt, value: data.pages.map(({ value }) => value) }
    const feed: Target = {
      ...common,
      view: feedView,
      update: (update, _, recipe) =>
        update(fromApi(api).feed, (data) => {
          const votes = recipe(join(data)!).value as number[]
          data.pages.forEach((page, index) => (page.value = votes[index]))
        }),
      select: (state) => note('feed', join(api.endpoints.feed.select()(state as never).data)),
      useData: () =>
        join(api.endpoints.feed.useInfiniteQuery(undefined, { pollingInterval }).currentData),
      refetch: () => api.util.invalidateTags(['Board']),
      patch: () =>
        asAction(
          api.util.updateQueryData('feed', undefined, ({ pages }) => void pages[0]!.readAt++),
        ),
      loadMore: () =>
        asAction(
          api.endpoints.feed.initiate(undefined, { subscribe: false, direction: 'forward' }),
        ),
    }

    const others = allViews.filter((view) => !views.includes(view))
    return {
      targets: [
        ...views.map(toTarget),
        feed,
        ...ownReads('keepLatest')(others, load, save).targets,
      ],
      reducers: { api: api.reducer },
      middleware: [api.middleware],
      handler: hasTags ? fromApi(api).save : undefined,
    }
  }
