/** @jest-environment jest-fixed-jsdom */
import { beforeEach, expect, jest, test } from '@jest/globals'
import { pauseRequests, selectIsPaused } from 'redux-keep-latest'
import { withFakeClock } from '../support/clock'
import { setHidden } from '../support/screen'
import { manualRequest } from '../support/store'
import { makeStore } from './savedStore'

withFakeClock()

beforeEach(() => {
  localStorage.clear()
})

test('the next visit has the data, nothing pending, and no argument or pause', async () => {
  const { request, call } = manualRequest()
  const store = makeStore()
  store.dispatch(request('private 1'))
  await call('private 1').resolve('found')
  store.dispatch(request('private 2'))
  store.dispatch(pauseRequests())
  setHidden(true)

  const state = makeStore().getState()
  expect(request.select(state)).toMatchObject({ status: 'aborted', data: 'found', isStale: true })
  expect(selectIsPaused(state)).toBe(false)
  expect(localStorage.getItem('requests')).not.toContain('private')
})

test('a damaged copy gives an empty slice', () => {
  localStorage.setItem('requests', '{"version":1,"ke')
  expect(makeStore().getState().keepLatest).toEqual({ version: 1, keys: {} })
})

test('a storage that refuses is reported, and the store works', () => {
  const refusal = new DOMException('Denied', 'SecurityError')
  const logged = jest.spyOn(console, 'error').mockImplementation(() => {})
  for (const method of ['getItem', 'setItem'] as const) {
    jest.spyOn(Storage.prototype, method).mockImplementation(() => {
      throw refusal
    })
  }
  expect(makeStore().getState().keepLatest).toEqual({ version: 1, keys: {} })
  setHidden(true)
  expect(logged).toHaveBeenCalledWith('The results could not be stored', refusal)
})
