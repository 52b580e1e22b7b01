import { expect, test } from '@jest/globals'
import { createWrite, HttpError } from 'redux-keep-latest'
import { withFakeClock } from '../../support/clock'
import { setupStore, tick } from '../../support/store'
import { expectScene, retry, type Scene } from './script'

withFakeClock()

const write = { policy: 'enqueue' } as const

test.each<Scene>([
  [
    'a Retry-After holds the line of its key, and what lines up behind that',
    { write },
    `write a1 → pending a1
     write a2
     wait a1 500 → rejected a1
     write a3
     write b1 → pending b1
     flush
     inspect → a2 retryAfter, a3 retryAfter, b1 runs
     cancel a2 → cancelled a2
     499
     1 → pending a3`,
  ],
  [
    'with nothing in line, a new request goes at once',
    { write, read: {} },
    `write a1 → pending a1
     wait a1 500 → rejected a1
     write a2 → pending a2
     read b1 → pending b1
     read b2
     wait b1 500 → rejected b1, pending b2`,
  ],
  [
    'the hold goes with the last request in line',
    { write },
    `write a1 → pending a1
     write a2
     wait a1 500 → rejected a1
     on cancelled a2: write a3
     abort → cancelled a2, pending a3`,
  ],
  [
    'of two, the one that ends later counts',
    { write: { ...write, concurrency: 2 } },
    `write a1 → pending a1
     write a2 → pending a2
     write a3
     wait a1 900 → rejected a1
     wait a2 100 → rejected a2
     899
     1 → pending a3`,
  ],
  [
    'a retry goes before the line that its Retry-After has held',
    { write: { ...write, retry } },
    `write a1 → pending a1
     write a2
     wait a1 500 → retrying a1
     500 → again a1
     ok a1 → fulfilled a1, pending a2`,
  ],
  [
    'a deadline still ends a request on hold',
    { write: { ...write, deadline: 300 } },
    `write a1 → pending a1
     write a2
     wait a1 500 → rejected a1
     300 → timeout a2`,
  ],
  [
    'it holds the line for maxRunning, which keeps its order',
    { read: { maxRunning: 2 } },
    `read a1 → pending a1
     read b1 → pending b1
     read c1
     wait a1 500 → rejected a1
     ok b1 → fulfilled b1
     read d1
     read c2 → superseded c1
     inspect → c2 retryAfter, d1 retryAfter
     500 → pending c2, pending d1`,
  ],
  [
    'it holds the line for rateLimit',
    { read: { rateLimit: { limit: 1, per: 100 } } },
    `read a1 → pending a1
     read b1
     wait a1 500 → rejected a1
     499
     inspect → b1 retryAfter
     1 → pending b1`,
  ],
  [
    "a read's holds the save that waits on its key",
    { read: {}, save: {} },
    `read a1 → pending a1
     save a2
     wait a1 500 → rejected a1
     inspect → a2 retryAfter
     500 → pending a2`,
  ],
  [
    'one that is longer than maxDelay does not end an endless retry',
    { read: { retry: Infinity } },
    `read a1 → pending a1
     wait a1 90000 → retrying a1
     89999
     1 → again a1`,
  ],
])('%s', expectScene)

test.each(['thrown', 'given to rejectWithValue'])(
  '100 writes wait for one that is %s',
  async (how) => {
    const { dispatch } = setupStore()
    const times: number[] = []
    const add = createWrite('add', (index: number, { rejectWithValue }) => {
      times.push(Date.now())
      if (index > 0) return
      const headers = { 'retry-after': '60' }
      if (how === 'thrown') throw new HttpError('Too many', 429, undefined, new Headers(headers))
      return rejectWithValue({ status: 429, headers })
    })
    for (let index = 0; index < 100; index++) dispatch(add(index))
    await tick(60_000)
    expect(times).toEqual([0, ...Array(99).fill(60_000)])
  },
)
