import { jest } from '@jest/globals'
import { configureStore, type Middleware } from '@reduxjs/toolkit'
import { createApi, type BaseQueryFn } from '@reduxjs/toolkit/query'
import { createRequestMiddleware, createWrite, requestsSlice } from 'redux-keep-latest'
import { fromApi } from 'redux-keep-latest/query'
import { tick } from '../../support/store'

export interface Row {
  id: string
  likes: number
}

export interface Call {
  name: string
  signal: AbortSignal
  reply: (data?: unknown) => Promise<void>
  fail: (status: number | string) => Promise<void>
}

interface Options {
  /** Whether the mutations invalidate what the queries provide. */
  hasTags?: boolean
  invalidationBehavior?: 'delayed' | 'immediately'
  middleware?: Middleware[]
}

/** `rows('a', 'b2')` is the row `a` with no likes, and `b` with two. */
export const rows = (...texts: string[]): Row[] =>
  texts.map((text) => ({ id: text[0]!, likes: Number(text.slice(1)) }))

export const text = (list: Row[] | undefined) =>
  list?.map(({ id, likes }) => `${id}${likes || ''}`).join(' ')

/** An app with RTK Query, whose calls end only when the test says so. Needs fake timers. */
export function setupApp({
  hasTags,
  invalidationBehavior = 'delayed',
  middleware = [],
}: Options = {}) {
  // RTK Query takes an entry that was fulfilled at the time 0 for one that never was.
  jest.setSystemTime(1000)
  const calls: Call[] = []
  const baseQuery: BaseQueryFn<string> = (name, { signal }) =>
    new Promise((resolve) => {
      calls.push({
        name,
        signal,
        reply: (data = null) => (resolve({ data }), tick()),
        fail: (status) => (resolve({ error: { status, data: 'no' } }), tick()),
      })
    })
  const tags = hasTags ? (['Row'] as const) : []
  const api = createApi({
    baseQuery,
    invalidationBehavior,
    tagTypes: ['Row'],
    endpoints: (build) => ({
      list: build.query<Row[], string>({ query: (filter) => `list ${filter}`, providesTags: tags }),
      row: build.query<Row, string>({ query: (id) => `row ${id}`, providesTags: tags }),
      other: build.query<string, void>({ query: () => 'other' }),
      feed: build.infiniteQuery<Row[], void, number>({
        query: ({ pageParam }) => `feed ${pageParam}`,
        providesTags: tags,
        infiniteQueryOptions: {
          initialPageParam: 1,
          getNextPageParam: (_page, _pages, last) => last + 1,
          getPreviousPageParam: (_page, _pages, first) => first - 1,
        },
      }),
      merged: build.query<string[], number>({
        query: (page) => `merged ${page}`,
        serializeQueryArgs: ({ endpointName }) => endpointName,
        merge: (all, more) => [...all, ...more],
        forceRefetch: ({ currentArg, previousArg }) => currentArg !== previousArg,
      }),
      send: build.mutation<Row | null, { id: string; by?: number }>({
        query: ({ id }) => `send ${id}`,
        invalidatesTags: tags,
      }),
    }),
  })
  const endpoints = fromApi(api)
  const errors: unknown[] = []
  const requests = createRequestMiddleware({
    onError: (error) => errors.push(error),
    warnings: false,
  })
  const store = configureStore({
    reducer: { keepLatest: requestsSlice.reducer, api: api.reducer },
    middleware: (getDefault) =>
      getDefault({
        immutableCheck: { warnAfter: Infinity },
        serializableCheck: { warnAfter: Infinity },
      })
        .prepend(requests)
        .concat(api.middleware, ...(middleware as [])),
  })

  /** A write that changes the list of rows wherever one is cached. */
  const define = (
    name: string,
    change: (list: Row[], id: string, by: number) => void,
    options = {},
  ) =>
    createWrite(name, endpoints.send, {
      timeout: false,
      ...options,
      optimisticUpdates: ({ id, by = 1 }, update) => {
        update(endpoints.list, (list) => change(list, id, by))
        update(endpoints.row, id, (row) => change([row], id, by))
        update(endpoints.feed, ({ pages }) => {
          for (const page of name === 'add' ? pages.slice(-1) : pages) change(page, id, by)
        })
      },
    })
  const inRow =
    (change: (row: Row, by: number) => void) => (list: Row[], id: string, by: number) => {
      for (const row of list) if (row.id === id) change(row, by)
    }
  const { dispatch, getState } = store
  const call = (name: string) => calls.filter((each) => each.name === name).at(-1)!
  const watch = (filter = 'all') => dispatch(api.endpoints.list.initiate(filter))

  return {
    api,
    endpoints,
    store,
    dispatch,
    errors,
    call,
    watch,
    count: (name: string) => calls.filter((each) => each.name === name).length,
    /** Adds to a row's likes, and so shows it if it is applied twice. */
    like: (options = {}) =>
      define(
        'like',
        inRow((row, by) => (row.likes += by)),
        options,
      ),
    set: (options = {}) =>
      define(
        'set',
        inRow((row, by) => (row.likes = by)),
        options,
      ),
    add: (options = {}) => define('add', (list, id) => void list.push({ id, likes: 0 }), options),
    shown: (filter = 'all') => text(api.endpoints.list.select(filter)(getState()).data),
    pages: () => api.endpoints.feed.select()(getState()).data?.pages.map(text).join(' | '),
    refetch: () =>
      void dispatch(api.endpoints.list.initiate('all', { subscribe: false, forceRefetch: true })),
    more: (direction: 'forward' | 'backward' = 'forward') =>
      void dispatch(api.endpoints.feed.initiate(undefined, { subscribe: false, direction })),
    /** Subscribes to a list, and answers its first fetch. */
    async load(list: Row[], filter = 'all') {
      const { unsubscribe } = watch(filter)
      await call(`list ${filter}`).reply(list)
      return unsubscribe
    },
    async loadFeed(list: Row[]) {
      void dispatch(api.endpoints.feed.initiate())
      await call('feed 1').reply(list)
    },
  }
}
