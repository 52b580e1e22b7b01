/** @jest-environment jest-fixed-jsdom */
import { describe, expect, jest, test } from '@jest/globals'
import { configureStore } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { renderHook } from '@testing-library/react'
import { createElement } from 'react'
import { Provider } from 'react-redux'
import {
  createRequest,
  createRequestMiddleware,
  createWrite,
  HttpError,
  requestsSlice,
  selectSaveStatus,
} from 'redux-keep-latest'
import { fromApi } from 'redux-keep-latest/query'
import { useSaveStatus } from 'redux-keep-latest/react'
import { withFakeClock } from '../../support/clock'

withFakeClock()
const advance = (ms) => jest.advanceTimersByTimeAsync(ms)
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

/** Issue 1 is one of 41 open issues. The server takes 100 ms, and treats writes as `outcomes` says. */
async function setup(kind, outcomes) {
  const server = { isOpen: true }
  const load = async (what) => {
    await wait(100)
    return what === 'issue' ? { ...server } : 40 + Number(server.isOpen)
  }
  const api = createApi({
    baseQuery: async (what) => ({ data: await load(what) }),
    endpoints: (build) => ({ get: build.query({ query: (what) => what }) }),
  })
  const read = createRequest('read', load, { keyBy: String })
  const target = kind === 'our reads' ? read : fromApi(api).get
  const setOpen = createWrite(
    'setOpen',
    async ({ isOpen }) => {
      await wait(100)
      const outcome = outcomes.shift()
      if (outcome !== 'refused') server.isOpen = isOpen
      if (outcome) throw new HttpError('Failed', 500)
    },
    {
      optimisticUpdates: ({ isOpen }, update) => {
        update(target, 'issue', () => ({ isOpen }))
        update(target, 'count', (count) => count + (isOpen ? 1 : -1))
      },
    },
  )
  const store = configureStore({
    reducer: { keepLatest: requestsSlice.reducer, api: api.reducer },
    middleware: (all) => all().prepend(createRequestMiddleware()).concat(api.middleware),
  })
  const start = kind === 'our reads' ? read : api.endpoints.get.initiate
  const reload = () => {
    for (const what of ['issue', 'count']) store.dispatch(start(what))
    return advance(500)
  }
  await reload()
  const dataOf = (what) =>
    kind === 'our reads'
      ? read.select(store.getState(), what).data
      : api.endpoints.get.select(what)(store.getState()).data
  const seen = []
  store.subscribe(() => {
    const line = `${dataOf('issue').isOpen ? 'open' : 'closed'} ${dataOf('count')}`
    if (seen.at(-1) !== line) seen.push(line)
  })
  const set = (isOpen) => store.dispatch(setOpen({ id: 1, isOpen }))
  const status = () => selectSaveStatus(store.getState())
  const retry = () => {
    const wrapper = ({ children }) => createElement(Provider, { store, children })
    const { result, unmount } = renderHook(() => useSaveStatus(), { wrapper })
    unmount()
    result.current.failed[0].retry()
  }
  return { set, seen, status, reload, retry }
}

describe.each(['our reads', 'RTK Query'])('Undo, with a count, over %s', (kind) => {
  test.each([
    ['before', 50],
    ['after', 1000],
  ])('%s the failure leaves no failure and no wrong count', async (_, pause) => {
    const { set, seen, status } = await setup(kind, ['refused'])
    set(false)
    await advance(pause)
    set(true)
    await advance(1000)
    expect([seen, status().status]).toEqual([['closed 40', 'open 41'], 'saved'])
  })

  test('counts up if the write that failed has reached the server', async () => {
    const { set, seen, status, reload } = await setup(kind, ['answerLost'])
    set(false)
    await advance(1000)
    await reload()
    expect(seen.splice(0, seen.length - 1)[0]).toBe('closed 40')
    set(true)
    await advance(1000)
    expect([seen, status().status]).toEqual([['closed 40', 'open 41'], 'saved'])
  })

  test('is the one failure that is listed if both fail, and its Retry counts right', async () => {
    const { set, seen, status, retry } = await setup(kind, ['refused', 'refused'])
    set(false)
    await advance(50)
    set(true)
    await advance(1000)
    expect(status().failed.map(({ arg }) => arg.isOpen)).toEqual([true])
    retry()
    await advance(1000)
    expect([seen, status().status]).toEqual([['closed 40', 'open 41'], 'saved'])
  })
})

describe('a failure stays listed', () => {
  async function failFirst(data, recipe, first, second) {
    const read = createRequest('read', async (_) => data, { keyBy: String })
    const write = createWrite(
      'write',
      async (arg) => {
        await wait(100)
        if (arg === first) throw new HttpError('Failed', 500)
      },
      {
        optimisticUpdates: (arg, update) => {
          for (const place of 'ab') update(read, place, (old) => recipe(old, arg, place))
        },
      },
    )
    const store = configureStore({
      reducer: { keepLatest: requestsSlice.reducer },
      middleware: (all) => all().prepend(createRequestMiddleware()),
    })
    for (const place of 'ab') store.dispatch(read(place))
    await advance(0)
    for (const arg of [first, second]) store.dispatch(write(arg))
    await advance(1000)
    return write.selectFailed(store.getState()).map(({ arg }) => arg)
  }

  test('if the newer write only counts the other way', async () => {
    const add = (count, { by }) => count + by
    expect(await failFirst(5, add, { by: 1 }, { by: -1 })).toEqual([{ by: 1 }])
  })

  test.each([5, 50, -50])(
    'if the newer write books the opposite amount, after one of %i',
    async (last) => {
      // A balance, and the amount of the last booking.
      const book = (old, { by }, place) => (place === 'a' ? old + by : by)
      expect(await failFirst(last, book, { by: 50 }, { by: -50 })).toEqual([{ by: 50 }])
    },
  )

  test('if the newer write counts the other way, and sets a value to a third one', async () => {
    const step = (old, { way }, place) => (place === 'a' ? old + (way === 'up' ? 1 : -1) : way)
    expect(await failFirst(5, step, { way: 'up' }, { way: 'down' })).toEqual([{ way: 'up' }])
  })

  test('if the newer write hides it, but has another id', async () => {
    const [first, second] = ['Hello', 'Bye'].map((text, id) => ({ id, text }))
    expect(await failFirst('', (_, { text }) => text, first, second)).toEqual([first])
  })
})
