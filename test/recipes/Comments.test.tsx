/** @jest-environment jest-fixed-jsdom */
import { beforeEach, expect, test } from '@jest/globals'
import { act } from '@testing-library/react'
import { advance } from '../support/hooks'
import { fire } from '../support/page'
import { click, show, withScreens } from '../support/screen'
import { setupStore } from '../support/store'
import { Comments, storeWrites } from './Comments'

const { api } = withScreens()
beforeEach(() => localStorage.clear())

const posts = () => api.calls.filter(({ method }) => method === 'POST')

function openPage() {
  const { store, dispatch } = setupStore()
  const stop = storeWrites(store, 'ada')
  const page = show(<Comments author="ada" text="Hi" />, store)
  const leave = () => {
    page.unmount()
    stop()
    dispatch({ type: 'keepLatest/clearRequests', payload: {} })
  }
  return { ...page, leave }
}

test('a comment from an outage shows on the next visit, and is sent under the same key', async () => {
  api.onCall = (call) => call.disconnect()
  const first = openPage()
  click('Comment')
  await advance(10)
  first.leave()

  const page = openPage()
  await advance(10)
  expect(page.now()).toBe('Comment Cancel Hi')
  api.onCall = ({ method, reply }) => reply(method === 'GET' ? [{ id: '1', text: 'Hi' }] : {})
  act(() => fire('online'))
  await advance(1000)
  const keys = new Set(posts().map(({ headers }) => headers.get('Idempotency-Key')))
  expect([page.now(), keys.size, localStorage.length]).toEqual(['Hi Comment', 1, 0])
  page.leave()
})

test('a refusal can be retried, and a lasting 500 cancelled', async () => {
  let status = 422
  api.onCall = ({ method, reply }) => (method === 'GET' ? reply([]) : reply({}, status))
  const page = openPage()
  click('Comment')
  await advance(10)
  status = 500
  click('Retry Hi')
  await advance(60_000)
  expect(page.now()).toBe('Hi Comment Cancel Hi')
  click('Cancel Hi')
  await advance(10)
  expect([page.now(), localStorage.length]).toEqual(['Comment', 0])
  page.leave()
})
