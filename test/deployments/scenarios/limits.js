// Limits that nginx or the server sets, and the waits that they ask of a client.

/* global window */

import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { eventually } from '../../platforms/check.js'
import { limited, otherOrigin, plain } from '../deployments.js'

/** The first call passes, and no other within the time of a scenario. */
const oneCall = (seconds) => limited({ rate: '1r/m', header: `Retry-After: ${seconds}` })

const statusesOf = (nginx) => nginx.log().map(({ status }) => status)

/** There has been a 429, and no call came within `ms` of one. */
function assertWaited(nginx, ms) {
  const log = nginx.log()
  const waits = log
    .slice(1)
    .flatMap(({ at }, index) => (log[index].status === 429 ? at - log[index].at : []))
  assert.ok(waits.length > 0, 'No call followed a 429')
  // Browsers round their timers.
  assert.ok(Math.min(...waits) > ms - 50, `The waits after a 429 were ${waits} ms`)
}

const inThreeSeconds = () => Math.ceil(Date.now() / 1000) + 3

/** Each has a status, a header that asks for three seconds or more, and where to try it. */
const delays = [
  ...[403, 409, 413, 423, 425].map((status) => [status, 'Retry-After', () => 3, [plain]]),
  [429, 'Retry-After', () => 3, [otherOrigin]],
  [503, 'Retry-After', inThreeSeconds, [plain]],
  [429, 'X-RateLimit-Reset', inThreeSeconds, [plain]],
]

/** @type {import('../suite.js').Scenario[]} */
export const limitScenarios = [
  {
    name: 'a line of 100 writes waits after its first 429',
    behind: [oneCall(60)],
    async run({ nginx, open }) {
      const tab = await open('TodoList')
      await eventually(() => assert.deepEqual(statusesOf(nginx), [200]))
      await tab.run(({ screen }) => {
        for (let count = 0; count < 100; count++) screen.click('Add')
      })
      await eventually(() => assert.ok(statusesOf(nginx).includes(429)))
      await sleep(3000)
      assert.deepEqual(statusesOf(nginx), [200, 429])
    },
  },
  {
    name: 'a line of orders waits out each 429, and all are placed',
    behind: ['Retry-After: 2', 'RateLimit-Reset: 2'].map((header) =>
      limited({ rate: '30r/m', header }),
    ),
    async run({ server, nginx, open }) {
      const tab = await open()
      await tab.run(({ store, recipes }) => {
        const place = (item) => store.dispatch(recipes.placeOrder({ items: [item] })).unwrap()
        return Promise.all(['a', 'b', 'c'].map(place))
      })
      assert.deepEqual(
        Object.values(server.records('orders')).flatMap(({ items }) => items),
        ['a', 'b', 'c'],
      )
      assertWaited(nginx, 2000)
    },
  },
  {
    name: 'focusing sends nothing during a Retry-After, and one refetch follows it',
    behind: [oneCall(5)],
    async run({ nginx, open }) {
      const tab = await open()
      await tab.run(() => fetch('/api/users').then(({ ok }) => ok))
      await tab.show('Sidebar')
      await tab.shows('Try again')
      // A focus counts only once in a second. No driver moves the real one between windows.
      await tab.run(() => {
        for (const ms of [0, 1100, 2200])
          setTimeout(() => window.dispatchEvent(new Event('focus')), ms)
      })
      await eventually(() => assert.deepEqual(statusesOf(nginx).slice(0, 3), [200, 429, 429]))
      await sleep(1000)
      assertWaited(nginx, 5000)
      assert.equal(nginx.log().length, 3)
    },
  },
  ...delays.map(([status, header, valueNow, behind]) => ({
    name: `a draft waits out a ${status} with ${header}${valueNow === inThreeSeconds ? ' as a Unix time' : ''}`,
    behind,
    async run({ server, open }) {
      const record = server.change('settings', 'ada', { name: 'Ada', email: '' })
      const times = []
      let isLimited = true
      server.on('PATCH /api/settings/ada', ({ answer, proceed }) => {
        times.push(Date.now())
        if (isLimited) answer(status, {}, { [header]: valueNow() })
        else proceed()
      })
      const tab = await open('Settings')
      await tab.shows('name email saved')
      await tab.fill('name', 'Mine')
      await tab.shows('name email delayed')
      isLimited = false
      await tab.shows('name email saved')
      assert.equal(record.name, 'Mine')
      assert.ok(times[1] - times[0] > 2950, `It waited ${times[1] - times[0]} ms`)
    },
  })),
  {
    name: 'rateLimit keeps the rows of a list and their retries within the limit',
    // The burst allows for a call that the network delays, and so brings closer to the next.
    behind: [limited({ rate: '1r/s', burst: 1 })],
    async run({ server, nginx, open }) {
      for (const id of [1, 2, 3]) server.change('users', id, { id })
      let calls = 0
      server.on('GET /api/users/1', ({ answer, proceed }) =>
        ++calls > 2 ? proceed() : answer(503, {}),
      )
      const tab = await open()
      await tab.run(({ library, store }) => {
        const loadUser = library.createRequest(
          'loadUser',
          (id, { signal }) => library.fetchJson(`/api/users/${id}`, { signal }),
          { keyBy: (id) => id, retry: 2, rateLimit: { limit: 1, per: 1000 } },
        )
        return Promise.all([1, 2, 3].map((id) => store.dispatch(loadUser(id)).unwrap()))
      })
      await eventually(() => assert.deepEqual(statusesOf(nginx).sort(), [200, 200, 200, 503, 503]))
    },
  },
]
