// A write whose `keyBy` has read a local id, once the server has named the record.

import { expect, test } from '@jest/globals'
import { createWrite, selectSaveStatus } from 'redux-keep-latest'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { httpError, setupTracker, type Issue } from './tracker'

withFakeClock()

test("counts in the save status of the server's id", async () => {
  const { store, dispatch, server, add, patch } = setupTracker({
    key: 'issue',
    keyBy: ({ id }) => id,
  })
  const status = () => selectSaveStatus(store.getState(), 'issue:3').status
  dispatch(add({ id: 'new', title: 'draft' }))
  dispatch(patch({ id: 'new', title: 'final' }))
  await tick(100)
  expect(status()).toBe('saving')
  server.fail = () => httpError(500)
  await tick(100)
  expect(status()).toBe('failed')
})

test.each([
  ['while it runs', 150],
  ['after it has failed', 1000],
])("under keepLatest, its failure leaves for a write by the server's id %s", async (_, wait) => {
  const { store, dispatch, add } = setupTracker()
  const rename = createWrite(
    'rename',
    async ({ title }: Issue, { delay }) => {
      await delay(100)
      if (title === 'older') throw httpError(500)
    },
    { policy: 'keepLatest', keyBy: (issue) => issue.id },
  )
  dispatch(add({ id: 'new', title: 'draft' }))
  const older = dispatch(rename({ id: 'new', title: 'older' }))
  await tick(wait)
  const newer = dispatch(rename({ id: 3, title: 'newer' }))
  await tick(1000)
  expect([(await older).type, (await newer).type]).toEqual(['rename/rejected', 'rename/fulfilled'])
  expect(rename.selectFailed(store.getState())).toEqual([])
})
