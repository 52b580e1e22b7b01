/** @jest-environment jest-fixed-jsdom */
import { describe, expect, jest, test } from '@jest/globals'
import { configureStore, type Middleware, type UnknownAction } from '@reduxjs/toolkit'
import { act, render } from '@testing-library/react'
import * as React from 'react'
import { StrictMode, Suspense, lazy, type ReactNode } from 'react'
import { Provider, useSelector } from 'react-redux'
import {
  abortRequests,
  createRequestMiddleware,
  createWrite,
  refetchRequests,
  requestsSlice,
} from 'redux-keep-latest'
import { createAutosave, createDraft } from 'redux-keep-latest/autosave'
import { useDraft, useRequest } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'
import { advance, withQuietConsole } from '../../support/hooks'
import { fire, setVisibility } from '../../support/page'
import { manualRequest, tick } from '../../support/store'

withFakeClock()
withQuietConsole()

const SELECTORS = 300
const range = (length: number) => Array.from({ length }, (_, id) => String(id))

/** An app whose own components show how many actions of the rows its reducer has had. */
function createApp({ autoBatch = true, middleware = [] as Middleware[] } = {}) {
  const actions: UnknownAction[] = []
  const store = configureStore({
    reducer: {
      keepLatest: requestsSlice.reducer,
      rowActions: (count: number = 0, action) => {
        actions.push(action)
        return action.type.startsWith('row/') ? count + 1 : count
      },
    },
    middleware: (getDefault) =>
      getDefault({ immutableCheck: false, serializableCheck: false }).prepend(
        createRequestMiddleware(),
        ...(middleware as []),
      ),
    enhancers: (getDefault) => getDefault({ autoBatch }),
  })
  const rows = manualRequest({ keyBy: (id) => id }, 'row')
  const counts = { selectorCalls: 0, notifications: 0 }
  store.subscribe(() => counts.notifications++)
  actions.length = 0

  const selectCount = ({ rowActions }: { rowActions: number }) => {
    counts.selectorCalls++
    return rowActions
  }
  const Own = () => <b>{useSelector(selectCount)}</b>
  const refetches = new Map<string, () => unknown>()
  function Row({ id }: { id: string }) {
    const { status, refetch } = useRequest(rows.request, id)
    refetches.set(id, refetch)
    return <p>{status}</p>
  }
  const list = (ids: string[]) => ids.map((id) => <Row key={id} id={id} />)
  const own = range(SELECTORS).map((id) => <Own key={id} />)
  const page = (children: ReactNode) => (
    <Provider store={store}>
      {own}
      {children}
    </Provider>
  )
  const view = render(page(null))
  counts.selectorCalls = 0

  return {
    ...rows,
    store,
    actions,
    counts,
    refetches,
    list,
    show: (children: ReactNode) => view.rerender(page(children)),
    shownCount: () => Number(view.container.querySelector('b')!.textContent),
    rowsWith: (status: string) =>
      [...view.container.querySelectorAll('p')].filter((row) => row.textContent === status).length,
    /** Four answers in each millisecond. */
    async answer(ids: string[]) {
      for (const [index, id] of ids.entries()) {
        await rows.call(id).resolve()
        if (index % 4 === 3) await tick(1)
      }
    },
    /** How many notifications `step` causes before any frame. */
    async notificationsOf(step: () => unknown) {
      const before = counts.notifications
      await act(async () => void (await step()))
      return counts.notifications - before
    },
  }
}

/** An app in which 100 rows are loading. */
function loadingApp(options?: Parameters<typeof createApp>[0]) {
  const app = createApp(options)
  app.show(app.list(range(100)))
  return app
}

describe('loading 200 rows beside 300 selectors', () => {
  test('runs each selector once a frame, and for the last answer', async () => {
    const { show, list, answer, counts, actions, shownCount } = createApp()
    const platform = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean }
    show(list(range(200)))
    // As in a browser, where only the store tells react-redux.
    jest.replaceProperty(platform, 'IS_REACT_ACT_ENVIRONMENT', false)
    await answer(range(200))
    jest.replaceProperty(platform, 'IS_REACT_ACT_ENVIRONMENT', true)
    await advance(100)

    expect([actions.length, shownCount()]).toEqual([600, 600])
    // The starts, three frames in 50 ms, and the last answer.
    expect(counts.selectorCalls).toBe(5 * SELECTORS)
  })

  test.each([
    ['', React.Fragment],
    [' in StrictMode', StrictMode],
  ])('under act%s, runs each fewer than 20 times', async (_, Mode) => {
    const { show, list, answer, counts, shownCount, rowsWith } = createApp()
    show(<Mode>{list(range(200))}</Mode>)
    await act(() => answer(range(200)))
    expect([shownCount(), rowsWith('fulfilled')]).toEqual([600, 200])
    expect(counts.selectorCalls).toBeLessThan(20 * SELECTORS)
  })

  test('works without autoBatchEnhancer, with a notification for each action', async () => {
    const { show, list, answer, counts, shownCount, rowsWith } = createApp({ autoBatch: false })
    show(list(range(200)))
    await act(() => answer(range(200)))
    expect([counts.notifications, shownCount(), rowsWith('fulfilled')]).toEqual([600, 600, 200])
  })
})

describe("when act returns in a flood, the app's selectors are up to date", () => {
  test('after the mount, a part of the answers, a progress and a refetch', async () => {
    const { store, answer, call, shownCount, rowsWith } = loadingApp()
    expect(shownCount()).toBe(200)
    await act(() => answer(range(30)))
    expect([shownCount(), rowsWith('fulfilled')]).toEqual([230, 30])
    // No row reads its progress, so nothing renders.
    act(() => call('50').api.progress({ loaded: 1 }))
    expect(shownCount()).toBe(231)
    act(() => void store.dispatch(refetchRequests('row:0')))
    expect(shownCount()).toBe(233)
  })

  test('though a row suspends on its answer', async () => {
    const { show, list, request, call, shownCount } = createApp()
    const Never = lazy(() => new Promise<never>(() => undefined))
    const Suspending = () => (useRequest(request, 'late').data ? <Never /> : null)
    show(
      <>
        {list(range(100))}
        <Suspense>
          <Suspending />
        </Suspense>
      </>,
    )
    await act(async () => {
      for (const id of [...range(20), 'late']) await call(id).resolve()
    })
    expect(shownCount()).toBe(202 + 21)
    await act(() => call('20').resolve())
    expect(shownCount()).toBe(202 + 22)
  })

  // React 18 has no Activity.
  const { Activity } = React as Partial<typeof React>
  const testWithActivity = Activity ? test : test.skip
  testWithActivity('though some rows are hidden, and so run no effects', async () => {
    const { show, list, answer, shownCount } = createApp()
    show(
      <>
        {list(range(100))}
        {Activity && <Activity mode="hidden">{list(['hidden'])}</Activity>}
      </>,
    )
    expect(shownCount()).toBe(200)
    await act(() => answer(range(30)))
    expect(shownCount()).toBe(230)
  })
})

describe('subscribers hear at once of each action', () => {
  test('of a screen of 50 keys, however many hooks it has, and had before', async () => {
    const { show, list, answer, actions, counts } = loadingApp()
    show(null)
    const twice = [0, 1].map((copy) => <div key={copy}>{list(range(50))}</div>)
    actions.length = counts.notifications = 0
    show(twice)
    await act(() => answer(range(50)))
    expect(actions.filter(({ type }) => type === 'row/fulfilled')).toHaveLength(50)
    expect(counts.notifications).toBe(actions.length)
  })

  test('of a request that the app dispatches, or starts with refetch()', async () => {
    const { store, request, call, answer, refetches, notificationsOf } = loadingApp()
    await act(() => answer(range(30)))
    expect(await notificationsOf(() => void store.dispatch(request('1')))).toBe(2)
    expect(await notificationsOf(() => void refetches.get('2')!())).toBe(2)
    expect(await notificationsOf(() => call('1').resolve())).toBe(1)
    expect(await notificationsOf(() => call('2').resolve())).toBe(1)
    expect(await notificationsOf(() => call('40').resolve())).toBe(0)
  })

  test('of an abort', async () => {
    const { store, notificationsOf } = loadingApp()
    expect(await notificationsOf(() => store.dispatch(abortRequests('row:1')))).toBe(2)
  })

  test('on a hidden page', async () => {
    const { call, notificationsOf } = loadingApp()
    setVisibility('hidden')
    expect(await notificationsOf(() => call('1').resolve())).toBe(1)
  })

  test("that passes on a batched action's meta", async () => {
    const passOn: Middleware = (store) => (next) => (action) => {
      const result = next(action)
      const { type, meta } = action as UnknownAction
      if (type === 'row/fulfilled') store.dispatch({ type: 'own', meta })
      return result
    }
    const { store, call, actions, notificationsOf } = loadingApp({ middleware: [passOn] })
    const { meta } = actions.at(-1)!
    expect(await notificationsOf(() => store.dispatch({ type: 'own', meta }))).toBe(1)
    expect(await notificationsOf(() => call('1').resolve())).toBe(1)
  })

  test('of a write, an autosave or a draft, though a hook has started it', async () => {
    const { show, list, actions, counts } = loadingApp()
    const write = createWrite('write', async () => 1)
    const autosave = createAutosave('autosave', async (_: { text: string }) => 1, {
      merge: 'fields',
      debounce: 0,
    })
    const load = jest.fn(async () => ({ text: '' }))
    const draft = createDraft('draft', { load, save: async () => undefined })
    function Others() {
      useRequest(write)
      useRequest(autosave, { text: 'a' })
      useDraft(draft, 1)
      return null
    }
    actions.length = counts.notifications = 0
    show([...list(range(100)), <Others key="others" />])
    await advance()
    act(() => fire('focus'))
    await advance()

    expect(load).toHaveBeenCalledTimes(2)
    expect(actions.map(({ type }) => type)).toEqual(
      expect.arrayContaining(['write/fulfilled', 'autosave/fulfilled']),
    )
    expect(counts.notifications).toBe(actions.length)
  })
})

test('a batched action has the fields of any other, as a middleware sees it', () => {
  const fields = new Set<string>()
  const log: Middleware = () => (next) => (action) => {
    const { type, meta } = action as UnknownAction
    if (type === 'row/pending') fields.add(Object.keys(meta as object).join())
    return next(action)
  }
  const { counts } = loadingApp({ middleware: [log] })
  expect(counts.notifications).toBe(0)
  expect([...fields]).toEqual(['arg,requestId,key,busy,keepLatest,requestStatus'])
})
