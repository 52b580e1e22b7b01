import { expect, test } from '@jest/globals'
import { withFakeApi } from '../support/api'
import { withFakeClock } from '../support/clock'
import { setupStore, tick } from '../support/store'
import { placeOrder } from './placeOrder'

const api = withFakeApi()
withFakeClock()

const order = { items: ['tea'] }

test('an order that outlasts its timeout is fulfilled, through the 409s of its key', async () => {
  let isDone = false
  setTimeout(() => (isDone = true), 30_000)
  api.onCall = ({ reply }) => {
    if (api.calls.length > 1)
      reply(...((isDone ? [{ id: 1 }, 201] : [null, 409]) as [unknown, number]))
  }
  const handle = setupStore().dispatch(placeOrder(order))
  await tick(90_000)
  expect(await handle.unwrap()).toEqual({ id: 1 })
  expect(new Set(api.calls.map(({ headers }) => headers.get('Idempotency-Key')))).toEqual(
    new Set([handle.requestId]),
  )
})

test.each([
  [409, 2],
  [429, 2],
  [502, 2],
  [422, 1],
])('after a %i, the order has been sent %i times', async (status, count) => {
  api.onCall = ({ reply }) => reply(null, api.calls.length === 1 ? status : 201)
  setupStore().dispatch(placeOrder(order))
  await tick(1000)
  expect(api.calls).toHaveLength(count)
})
