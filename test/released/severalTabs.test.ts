import { afterEach, beforeEach, expect, jest, test } from '@jest/globals'
import { abortRequests, createRequest } from 'redux-keep-latest'
import { until, withOwnOrigin } from '../support/server'
import { setupStore } from '../support/store'

const server = withOwnOrigin()

const { BroadcastChannel } = globalThis
const channels: BroadcastChannel[] = []
beforeEach(() => {
  globalThis.BroadcastChannel = class extends BroadcastChannel {
    constructor(name: string) {
      super(name)
      channels.push(this)
    }
  }
})
afterEach(() => {
  for (const channel of channels.splice(0)) channel.close()
  globalThis.BroadcastChannel = BroadcastChannel
})

/** Loads every module anew, as a tab does. Tabs talk over Node's own BroadcastChannel. */
async function openTab() {
  jest.resetModules()
  // The copy that redux-state-sync uses, which on Node would go through files and sockets.
  const paths = [require.resolve('redux-state-sync')]
  const transport = await import(require.resolve('broadcast-channel', { paths }))
  transport.enforceOptions({ type: 'native' })
  return import('./severalTabs')
}

const openThree = async () => [await openTab(), await openTab(), await openTab()] as const

test('a write in one of three tabs is sent once, and shows in all', async () => {
  const tabs = await openThree()
  const [first, ...others] = tabs
  first.store.dispatch(first.addTodo('Pack'))
  ;(await server.next()).reply({})

  await until(() => tabs.every(({ store }) => store.getState().todos.length > 0))
  for (const { store } of tabs) expect(store.getState().todos).toEqual(['Pack'])
  for (const { store, addTodo } of others) {
    expect(addTodo.select(store.getState()).status).toBe('idle')
  }
  expect(server.exchanges).toHaveLength(1)
})

test("an abort in one tab leaves another's request running", async () => {
  const [first, second] = await openThree()
  const handle = first.store.dispatch(first.addTodo('Pack'))
  const exchange = await server.next()

  second.store.dispatch(abortRequests())
  // Messages keep their order, so the abort would have come before this one.
  second.store.dispatch({ type: 'todos/added', payload: 'Book' })
  await until(() => first.store.getState().todos.length > 0)
  exchange.reply({})
  expect(await handle).toMatchObject({ type: 'addTodo/fulfilled' })
})

const copy = () => structuredClone(createRequest('addTodo', () => 1)())

test('the error for a copied request action names both cures', () => {
  expect(() => setupStore().dispatch(copy())).toThrow(
    /addTodo\/request was serialised.*redux-state-sync.*several-tabs\.md.*\{ requests \}/,
  )
})

test('in production it still names the cause', () => {
  const { dispatch } = setupStore()
  jest.replaceProperty(process, 'env', { ...process.env, NODE_ENV: 'production' })
  expect(() => dispatch(copy())).toThrow(/^addTodo\/request was serialised and lost its handler$/)
})
