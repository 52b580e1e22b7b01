// Writes that a browser or a server makes difficult.

import assert from 'node:assert/strict'
import { otherOrigin, plain } from '../deployments.js'

/** Each says how the server treats a write, and how that write must then end. */
const endings = [
  ['a 204', ({ answer }) => answer(204), 'fulfilled'],
  ['a record', ({ answer, json }) => answer(200, json), 'fulfilled'],
  ['a 503', ({ answer }) => answer(503, {}), 'rejected 503'],
  ['silence', () => undefined, 'timeout', 200],
]

/** @type {import('../suite.js').Scenario[]} */
export const writeScenarios = [
  ...endings.map(([answer, handler, ending, timeout = false]) => ({
    name: `20 queued writes of 40 kB with keepalive, each met with ${answer}, all go out`,
    behind: [plain, otherOrigin],
    async run({ server, open }) {
      server.on('PUT /api/notes/1', handler)
      const tab = await open()
      const actions = await tab.run(({ library, store }, timeout) => {
        const init = { method: 'PUT', json: { text: 'x'.repeat(40_000) }, keepalive: true }
        const save = library.createWrite(
          'save',
          (_, { signal }) => library.fetchJson('/api/notes/1', { ...init, signal }),
          { timeout },
        )
        const describe = ({ type, error }) => `${type} ${error?.status ?? ''}`.trim()
        return Promise.all(Array.from({ length: 20 }, () => store.dispatch(save()).then(describe)))
      }, timeout)
      assert.deepEqual(actions, Array(20).fill(`save/${ending}`))
    },
  })),
  {
    name: 'an order that outlasts its timeout is fulfilled, through the 409s of its key',
    behind: [plain],
    async run({ server, open }) {
      const keys = []
      server.on('POST /api/orders', ({ headers, answer }) => {
        keys.push(headers['idempotency-key'])
        // The first call is at work until two more have been turned away.
        if (keys.length > 3) answer(201, { id: 1 })
        else if (keys.length > 1) answer(409, { error: 'A request with this key is in progress' })
      })
      const tab = await open()
      const { type, payload, meta } = await tab.run(({ store, recipes }) =>
        store.dispatch(recipes.placeOrder({ items: ['tea'] })),
      )
      assert.deepEqual([type, payload], ['placeOrder/fulfilled', { id: 1 }])
      assert.deepEqual(keys, Array(4).fill(meta.requestId))
    },
  },
]
