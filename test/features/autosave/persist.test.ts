import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { expect, test } from '@jest/globals'
import { createRequestMiddleware, requestsSlice } from 'redux-keep-latest'
import { watchAutosaves } from 'redux-keep-latest/autosave'
import { persistStore } from 'redux-persist'
import { persistRoot } from '../../released/persistRoot'
import { withFakeClock } from '../../support/clock'
import { tick } from '../../support/store'
import { manualSave, tabsOf } from './app'
import { fakeStorage, withPage } from './browser'

withFakeClock()
const page = withPage()

test('a restored change outlasts a later rehydration through mergeRequests', async () => {
  const items = new Map<string, string>()
  const last = tabsOf(page, items)()
  const stop = last.watch()
  last.edit({ a: 1 })
  stop()

  const copy = JSON.stringify({ keepLatest: JSON.stringify(last.store.getState().keepLatest) })
  const store = configureStore({
    reducer: persistRoot(combineSlices(requestsSlice), {
      getItem: () => Promise.resolve(copy),
      setItem: () => Promise.resolve(),
      removeItem: () => Promise.resolve(),
    }),
    middleware: (getDefault) =>
      getDefault({ serializableCheck: false }).prepend(createRequestMiddleware()),
  })
  const persistor = persistStore(store)
  const { save, sent } = manualSave()
  const storage = fakeStorage(items)
  page.cleanUps.push(watchAutosaves(store, { saves: [save], storage, storageKey: 'ada' }))
  expect(persistor.getState().bootstrapped).toBe(false)
  await tick(1000)
  expect([persistor.getState().bootstrapped, sent()]).toEqual([true, [{ a: 1 }]])
})
