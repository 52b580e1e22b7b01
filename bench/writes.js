// What a write costs: `npm run build && node bench/writes.js`. It prints Markdown, after a few minutes.

import assert from 'node:assert/strict'
import { combineSlices, configureStore, original } from '@reduxjs/toolkit'
import { describeHardware } from './report/hardware.js'
import { number, print, table, times } from './report/markdown.js'
import { median } from './report/statistics.js'
import { range } from './workloads/range.js'
import { cpuTime } from './workloads/stopwatch.js'

// A bundler would inline NODE_ENV, and Node's own `process.env` is slow to read.
process.env = { ...process.env, NODE_ENV: 'production' }
const library = await import('../dist/index.js')
const { createRequest, createRequestMiddleware, createWrite, requestsSlice, whenIdle } = library
const { pauseRequests, resumeRequests } = library

const ROUNDS = 7

const shapes = {
  counter: {
    empty: { count: 0 },
    optimistic: (data) => void data.count++,
    sizeOf: (data) => data.count,
  },
  'one of 100 rows': {
    empty: range(100).map((id) => ({ id, count: 0 })),
    optimistic: (rows, id) =>
      rows.map((row) => (row.id === id % 100 ? { ...row, count: row.count + 1 } : row)),
    sizeOf: (rows) => rows.reduce((sum, { count }) => sum + count, 0),
  },
  'a growing list, by `push`': {
    empty: [],
    optimistic: (rows, id) => void rows.push({ id }),
    sizeOf: (rows) => rows.length,
  },
  'a growing list, by a spread': {
    empty: [],
    optimistic: (rows, id) => [...rows, { id }],
    sizeOf: (rows) => rows.length,
  },
}

/** A store with one read and its write, beside other keys. A subscriber reads what a screen would. */
async function setUp({ empty, optimistic, sizeOf, handler = () => undefined }, otherKeys) {
  const store = configureStore({
    reducer: combineSlices(requestsSlice),
    middleware: () => [createRequestMiddleware()],
  })
  const other = createRequest('other', (id) => id, { keyBy: (id) => id })
  await Promise.all(range(otherKeys).map((id) => store.dispatch(other(id))))
  const load = createRequest('load', () => empty)
  const write = createWrite('write', handler, { updates: load, optimistic })
  await store.dispatch(load())

  let shown
  store.subscribe(() => {
    shown = sizeOf(load.select(store.getState()).data) + write.selectFailed(store.getState()).length
  })
  return { dispatch: store.dispatch, getState: store.getState, load, write, shown: () => shown }
}

async function medianOf(measure) {
  const samples = []
  for (let round = 0; round <= ROUNDS; round++) samples.push(await measure())
  // The first warms up.
  return median(samples.slice(1))
}

async function queued(shape, count) {
  const { dispatch, write, shown } = await setUp(shape, 0)
  const millis = await cpuTime(() => {
    for (const id of range(count)) dispatch(write(id))
    return dispatch(whenIdle())
  })
  assert.equal(shown(), count)
  return millis
}

async function oneByOne(otherKeys, count = 500) {
  const { dispatch, load, write, shown } = await setUp(shapes.counter, otherKeys)
  const millis = await medianOf(() =>
    cpuTime(async () => {
      for (const id of range(count)) {
        await dispatch(write(id))
        assert.equal(shown(), 1)
        await dispatch(load())
      }
    }),
  )
  return (millis * 1000) / count
}

const countIn = (rows, id) =>
  rows.map((row) => (row.id === id % 200 ? { ...row, count: row.count + 1 } : row))

/** Each write changes one of 200 rows. */
const rowRecipes = {
  'in place': (rows, id) => void rows.find((row) => row.id === id % 200).count++,
  'by `map`': countIn,
  'by `map` over `original`': (rows, id) => countIn(original(rows), id),
}

async function overRows(optimistic, count, isFailing) {
  const { sizeOf } = shapes['one of 100 rows']
  const empty = range(200).map((id) => ({ id, count: 0 }))
  const handler = () => (isFailing ? Promise.reject(new Error('Down')) : undefined)
  const { dispatch, getState, write, shown } = await setUp(
    { empty, optimistic, sizeOf, handler },
    0,
  )
  dispatch(pauseRequests())
  const queuing = await cpuTime(() => {
    for (const id of range(count)) dispatch(write(id))
  })
  // Only the first starts. If it fails, all the others are laid over the rows anew.
  const one = await cpuTime(() => {
    dispatch(resumeRequests())
    dispatch(pauseRequests())
  })
  assert.equal(write.selectFailed(getState()).length, Number(isFailing))
  const rest = await cpuTime(() => {
    dispatch(resumeRequests())
    return dispatch(whenIdle())
  })
  assert.equal(shown(), count)
  return { one, all: queuing + one + rest }
}

const endings = []
for (const [name, recipe] of Object.entries(rowRecipes)) {
  for (const [count, rounds] of [
    [200, ROUNDS],
    [2000, 1],
  ]) {
    // Each failure replays the writes behind it, so this would take several minutes.
    if (count === 2000 && recipe === countIn) continue
    const run = async (isFailing) => {
      const samples = []
      while (samples.length < rounds) samples.push(await overRows(recipe, count, isFailing))
      return (figure) => number(median(samples.map((sample) => sample[figure])), 1)
    }
    const [good, bad] = [await run(false), await run(true)]
    endings.push([name, number(count), good('all'), bad('all'), bad('one')])
  }
}

const queues = []
for (const [name, shape] of Object.entries(shapes)) {
  const many = await medianOf(() => queued(shape, 2000))
  const few = await medianOf(() => queued(shape, 200))
  queues.push([name, number(few, 1), number(many, 1), times(many / few)])
}
const beside = []
for (const keys of [100, 1000, 10_000, 100_000])
  beside.push([number(keys), number(await oneByOne(keys))])

print(
  '# Writes',
  describeHardware(),
  `CPU time, the median of ${ROUNDS} rounds.`,
  table(['optimistic', '200 queued, ms', '2,000 queued, ms', 'growth'], queues),
  table(
    ['one of 200 rows', 'writes', 'all succeed, ms', 'all fail, ms', 'first failure, ms'],
    endings,
  ),
  table(['other keys', 'a write and a read, µs'], beside),
)
