// The app that each page of `browser.ts` runs. It is bundled, so that each page has modules of its own.

import { combineReducers, configureStore, type UnknownAction } from '@reduxjs/toolkit'
import * as library from 'redux-keep-latest'
import { watchUnsaved, type WatchOptions } from 'redux-keep-latest/autosave'
import { controlledListsIn } from '../../../../src/features/writes/withControls'
import { summarize } from '../../../../src/delivery/saveStatus'

export interface Row {
  id: string | number
  text: string
  user?: string
}

export type Name = 'add' | 'edit' | 'once' | 'rate'

export interface Platform {
  storage: Storage
  onError: (error: unknown) => void
  send: (name: Name, row: Row, idempotencyKey: string, user: string | undefined) => Promise<unknown>
  load: () => Promise<Row[]>
}

const upsert = (rows: Row[], row: Row) => [...rows.filter(({ id }) => id !== row.id), row]

export function start({ storage, onError, send, load }: Platform) {
  let user: string | undefined
  const list = library.createRequest('list', load)
  const define = (name: Name, options: library.WriteOptions<Row, Row[], void>) =>
    library.createWrite(
      name,
      (row: Row, { idempotencyKey }) => send(name, row, idempotencyKey, user),
      {
        updates: list,
        optimistic: upsert,
        ...options,
      },
    )
  const writes = {
    add: define('add', { creates: 'id', retry: Infinity }),
    edit: define('edit', { retry: 2 }),
    once: define('once', {}),
    rate: define('rate', { policy: 'keepLatest', keyBy: ({ id }) => id, debounce: 500 }),
  }

  const actions: UnknownAction[] = []
  const reducer = combineReducers({
    keepLatest: library.requestsSlice.reducer,
    log: (_: unknown, action: UnknownAction) => (actions.push(action), null),
  })
  const store = configureStore({
    reducer: (state: ReturnType<typeof reducer> | undefined, action: UnknownAction) =>
      reducer(action.type === 'reset' ? undefined : state, action),
    middleware: (getDefault) => getDefault().prepend(library.createRequestMiddleware({ onError })),
  })
  const summary = () => summarize(store.getState().keepLatest, undefined)

  return {
    library,
    store,
    actions,
    writes,
    write: (name: Name, row: Row, overrides?: library.RequestOverrides) =>
      store.dispatch(writes[name](row, overrides)),
    watch(storageKey = 'ada', more: Partial<WatchOptions> & { names?: Name[] } = {}) {
      const { names = Object.keys(writes) as Name[], ...options } = more
      user = storageKey
      return watchUnsaved(store, {
        saves: names.map((name) => writes[name]),
        storage,
        storageKey,
        onError,
        ...options,
      })
    },
    clear: () => store.dispatch(library.clearRequests()),
    reset: () => store.dispatch({ type: 'reset' }),
    load: () => store.dispatch(list()),
    texts: () => list.select(store.getState()).data?.map(({ text }) => text),
    status: () => summary().status,
    open: () => controlledListsIn(store).open(summary().open),
    failed: () => controlledListsIn(store).failed(summary().failed),
  }
}
