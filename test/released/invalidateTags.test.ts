import { expect, test } from '@jest/globals'
import { configureStore } from '@reduxjs/toolkit'
import { createRequestMiddleware, requestsSlice } from 'redux-keep-latest'
import { withFakeClock } from '../support/clock'
import { until, withOwnOrigin } from '../support/server'
import { addPost, api } from './invalidateTags'

const server = withOwnOrigin()
withFakeClock()

test.each([200, 504])("a write that gets a %i has RTK Query's list load again", async (status) => {
  const store = configureStore({
    reducer: { keepLatest: requestsSlice.reducer, api: api.reducer },
    middleware: (getDefault) =>
      getDefault().prepend(createRequestMiddleware()).concat(api.middleware),
  })
  const titles = () => api.endpoints.posts.select()(store.getState()).data
  const loading = store.dispatch(api.endpoints.posts.initiate())
  ;(await server.next()).reply(['Old'])
  await loading

  store.dispatch(addPost({ title: 'New' }))
  ;(await server.next()).reply(null, status)
  ;(await server.next()).reply(['Old', 'New'])
  await until(() => titles()?.length === 2)
  expect(server.exchanges.map(({ request }) => request.method)).toEqual(['GET', 'POST', 'GET'])
})
