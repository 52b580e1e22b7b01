import { expect, test } from '@jest/globals'
import { clearRequests } from 'redux-keep-latest'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { httpError, setupTracker } from './tracker'

withFakeClock()

test('a dependant whose key is cleared does not come back with its creator', async () => {
  const { dispatch, server, add, patch } = setupTracker({ keyBy: () => 'all' })
  server.fail = () => httpError(500)
  dispatch(add({ id: 'new', title: 'draft' }))
  dispatch(patch({ id: 'new', title: 'cleared' }))
  await tick(100)
  dispatch(clearRequests(patch.key))
  server.fail = () => undefined
  dispatch(add({ id: 'new', title: 'draft' }))
  await tick(1000)
  expect(server.log).toEqual(['add new', 'add new'])
})
