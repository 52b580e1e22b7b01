import { expect, test } from '@jest/globals'
import { createWrite } from 'redux-keep-latest'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { rows, setupApp } from './app'

withFakeClock()

test('a line refetches an entry with a subscriber once at rest, and another at its next subscription', async () => {
  const { dispatch, load, watch, call, count, like } = setupApp()
  const write = like()
  await load(rows('a'))
  ;(await load(rows('a'), 'left'))()
  dispatch(write({ id: 'a' }))
  dispatch(write({ id: 'b' }))
  await call('send a').reply()
  expect(count('list all')).toBe(1)
  await call('send b').reply()
  await call('list all').reply(rows('a1'))
  expect([count('list all'), count('list left')]).toEqual([2, 1])

  void watch('left')
  await call('list left').reply(rows('a1'))
  void watch('left')
  void watch()
  expect([count('list all'), count('list left')]).toEqual([2, 2])
})

test('only the entry that is named is refetched', async () => {
  const { api, dispatch, call, count, like } = setupApp()
  for (const id of 'ab') {
    void dispatch(api.endpoints.row.initiate(id))
    await call(`row ${id}`).reply(rows(id)[0])
  }
  dispatch(like()({ id: 'a' }))
  await call('send a').reply()
  expect([count('row a'), count('row b')]).toEqual([2, 1])
})

test.each([
  ['delayed', false],
  ['delayed', true],
  ['immediately', false],
  ['immediately', true],
] as const)(
  'the refetch for tags is the only one: %s, with another query running: %s',
  async (invalidationBehavior, isBusy) => {
    const { api, dispatch, load, call, count, shown, like } = setupApp({
      hasTags: true,
      invalidationBehavior,
    })
    await load(rows('a'))
    if (isBusy) void dispatch(api.endpoints.other.initiate())
    dispatch(like()({ id: 'a' }))
    await call('send a').reply()
    if (isBusy) await call('other').reply('done')
    await call('list all').reply(rows('a1', 'b'))
    await tick(1000)
    expect([shown(), count('list all')]).toEqual(['a1 b', 2])
  },
)

test('it does not count for a handler that goes on after its mutation', async () => {
  const { endpoints, dispatch, load, call, count, shown } = setupApp({ hasTags: true })
  const write = createWrite(
    'twice',
    async (id: string, api) => {
      await endpoints.send({ id }, api)
      await api.delay(100)
    },
    { optimisticUpdates: (_, update) => update(endpoints.list, (list) => void list[0]!.likes++) },
  )
  await load(rows('a'))
  dispatch(write('a'))
  await call('send a').reply()
  await tick(100)
  await call('list all').reply(rows('a'))
  expect([shown(), count('list all')]).toEqual(['a1', 3])
})

test('a refetch that fails is not repeated until the next subscription', async () => {
  const { dispatch, load, watch, call, count, shown, like } = setupApp()
  await load(rows('a'))
  dispatch(like()({ id: 'a' }))
  await call('send a').reply()
  await call('list all').fail(500)
  await tick(1000)
  expect([shown(), count('list all')]).toEqual(['a1', 2])
  void watch()
  expect(count('list all')).toBe(3)
})

test('a further page does not count as the refetch', async () => {
  const { dispatch, loadFeed, call, count, like, more } = setupApp()
  await loadFeed(rows('a'))
  more()
  dispatch(like()({ id: 'a' }))
  await call('send a').reply()
  await call('feed 2').reply(rows('b'))
  expect(count('feed 1')).toBe(2)
})
