import { expect, test } from '@jest/globals'
import { withFakeApi } from '../support/api'
import { withFakeClock } from '../support/clock'
import { tick } from '../support/store'
import { search, store } from './search'

withFakeClock()
const api = withFakeApi()

test("the README's first lesson debounces, times out, and hears each ending in its slice", async () => {
  const cities = () => store.getState().cities
  for (const q of ['o', 'os']) store.dispatch(search(q))
  await tick(150)
  expect([api.paths(), cities().note]).toEqual([['/api/cities?q=os'], ''])
  api.calls[0]!.reply(['Oslo'])
  await tick()
  expect(cities()).toEqual({ names: ['Oslo'], note: '' })

  store.dispatch(search('x'))
  await tick(3150)
  expect([cities().note, api.calls[1]!.signal!.aborted]).toEqual(['Too slow', true])
  store.dispatch(search('y')).abort()
  expect(cities().note).toBe('Stopped')
  store.dispatch(search('z'))
  await tick(150)
  api.calls[2]!.reply({}, 500)
  await tick()
  expect(cities().note).toBe('Failed')
})
