import { expect, test } from '@jest/globals'
import { createWrite } from 'redux-keep-latest'
import { extend, type Extension } from '../../../src/core/middleware/extension'
import { withReducer } from '../../../src/core/status/actions'
import { withFakeClock } from '../../support/clock'
import { manualRequest, setupStore, tick } from '../../support/store'

withFakeClock()

test('two extensions of one request both take part, the later one outermost', async () => {
  const log: string[] = []
  const logging = (name: string): Extension => ({
    dispatch: (_, action, submit) => (log.push(`${name} dispatches`), submit(action)),
    send: (_, action, send) => {
      if (action.meta.keepLatest !== 'fulfilled') return send(action)
      send(withReducer(action, (entries) => (log.push(`${name} reduces`), entries)))
    },
  })
  const { request, call } = manualRequest()
  extend(request, logging('one'))
  extend(request, logging('two'))
  setupStore().dispatch(request('a'))
  await call('a').resolve()
  expect(log).toEqual(['two dispatches', 'one dispatches', 'two reduces', 'one reduces'])
})

test('nothing in the state leads to a job or a store', async () => {
  const { request: load, call } = manualRequest()
  const add = createWrite(
    'add',
    (ms: number, { delay }) => delay(ms).then(() => Promise.reject(new Error('No'))),
    {
      updates: load,
      optimistic: (data, ms) => `${data} ${ms}`,
    },
  )
  const { store, dispatch } = setupStore()
  dispatch(load('a'))
  await call('a').resolve()
  for (const ms of [1, 5000]) dispatch(add(ms))
  await tick(10)
  expect(add.selectFailed(store.getState())).toHaveLength(1)

  const reached = new Set<object>([store.getState()])
  for (const value of reached) {
    const children =
      value instanceof Map || value instanceof Set
        ? [...value]
        : Reflect.ownKeys(value).map((field) => Reflect.get(value, field))
    for (const child of children) if (typeof child === 'object' && child) reached.add(child)
  }
  expect(
    [...reached].filter((it) => 'queue' in it || 'getState' in it || 'scheduler' in it),
  ).toEqual([])
})
