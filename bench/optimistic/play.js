import assert from 'node:assert/strict'
import { combineSlices, configureStore } from '@reduxjs/toolkit'
import FakeTimers from '@sinonjs/fake-timers'
import { createRequestMiddleware, requestsSlice } from '../../dist/index.js'
import { applyWrite, firstRows } from './mix.js'

const POLL = 3000
/** The screen is looked at so often, and counts as wrong if it is so twice in a row. */
const LOOK = 100
/** For so long after its failure, a write may be on or off: "invalidate" needs a refetch to take it off. */
const GRACE = 3000
const AFTERMATH = 12_000

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

/** The order of the rows does not count. */
const textOf = (rows) =>
  rows
    .map((row) => `${row?.id} ${row?.title}`)
    .sort()
    .join()

function textAfter(writes) {
  const rows = structuredClone(firstRows)
  for (const { arg } of writes) applyWrite(rows, arg)
  return textOf(rows)
}

/** Plays one mix through one contender, on a fake clock. */
export async function play({ writes, others, reads }, contender) {
  // RTK Query takes an entry that was fulfilled at the time 0 for one that never was.
  const clock = FakeTimers.install({ now: 1000, toFake: ['setTimeout', 'clearTimeout', 'Date'] })
  const server = { rows: structuredClone(firstRows), otherChanges: 0 }
  const endedAt = new Map()
  let readCount = 0

  async function baseQuery(arg) {
    const trip = arg ? writes[arg.index] : reads[readCount++ % reads.length]
    await sleep(trip.there)
    if (arg && !trip.isRefused) applyWrite(server.rows, arg)
    const data = structuredClone(server)
    await sleep(trip.back)
    if (arg) endedAt.set(trip, clock.now)
    return trip.isRefused ? { error: { status: 422 } } : { data }
  }

  const { api, write } = contender(baseQuery)
  const { dispatch, getState } = configureStore({
    reducer: combineSlices(requestsSlice, api),
    middleware: (getDefault) =>
      getDefault().prepend(createRequestMiddleware()).concat(api.middleware),
  })
  const select = api.endpoints.list.select()
  dispatch(
    api.endpoints.list.initiate(undefined, { subscriptionOptions: { pollingInterval: POLL } }),
  )
  await clock.tickAsync(POLL)

  const start = clock.now
  const made = []
  for (const each of writes) setTimeout(() => made.push(each) && dispatch(write(each.arg)), each.at)
  for (const at of others) setTimeout(() => server.otherChanges++, at)

  /** What the screen may show: the user's writes in order, without those that have failed. */
  const rightTexts = () =>
    made
      .reduce(
        (lists, each) => {
          const withIt = lists.map((list) => [...list, each])
          if (!each.isRefused || !endedAt.has(each)) return withIt
          return clock.now - endedAt.get(each) < GRACE ? [...lists, ...withIt] : lists
        },
        [[]],
      )
      .map(textAfter)

  const lags = []
  let [wasWrong, hadWrongScreen] = [false, false]
  while (clock.now - start < writes.at(-1).at + AFTERMATH) {
    await clock.tickAsync(LOOK)
    const { rows, otherChanges } = select(getState()).data
    const isWrong = !rightTexts().includes(textOf(rows))
    hadWrongScreen ||= isWrong && wasWrong
    wasWrong = isWrong
    while (lags.length < otherChanges) lags.push(clock.now - start - others[lags.length])
  }
  clock.uninstall()

  assert.deepEqual([endedAt.size, lags.length], [writes.length, others.length])
  return {
    hadWrongScreen,
    hasWrongServer: textOf(server.rows) !== textAfter(writes.filter((each) => !each.isRefused)),
    lags,
    lastSaved: Math.max(...endedAt.values()) - start - writes.at(-1).at,
  }
}
