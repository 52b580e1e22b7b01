import { expect, test } from '@jest/globals'
import { searchAirports } from '../../example/server/airports'
import { createRelay } from '../../example/server/relay'
import type { RelayedReply } from '../../example/common/api'

function setUp() {
  const replies: RelayedReply[] = []
  return { replies, relay: createRelay((reply) => replies.push(reply)) }
}

test('bad input is answered with a 400', async () => {
  const { relay, replies } = setUp()
  await relay.ask({ id: 1, search: '?q=lis&latency=soon' })
  expect(replies).toEqual([
    { id: 1, status: 400, body: { error: expect.stringContaining('latency') } },
  ])
})

test('hung searches hold up no other, and end with no reply when they are aborted', async () => {
  const { relay, replies } = setUp()
  const ids = [1, 2, 3, 4, 5, 6, 7]
  const hung = ids.map((id) => relay.ask({ id, search: '?q=lis&network=hanging' }))
  await relay.ask({ id: 8, search: '?q=lis' })
  ids.forEach(relay.abort)
  await Promise.all(hung)
  expect(replies).toEqual([{ id: 8, status: 200, body: searchAirports('lis') }])
})
