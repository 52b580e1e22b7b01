const assert = require('node:assert/strict')

/** Lays a write over an entry of RTK Query, which is then refetched. */
module.exports = async function job(load) {
  const { combineSlices, configureStore } = await load('@reduxjs/toolkit')
  const { createApi } = await load('@reduxjs/toolkit/query')
  const library = await load('redux-keep-latest')
  const { fromApi } = await load('redux-keep-latest/query')

  const todos = ['milk']
  const api = createApi({
    baseQuery: async (todo) => ({ data: todo ? todos.push(todo.toUpperCase()) : [...todos] }),
    endpoints: (build) => ({
      list: build.query({ query: () => undefined }),
      add: build.mutation({ query: (todo) => todo }),
    }),
  })
  const endpoints = fromApi(api)
  const list = library.createRequest('list', endpoints.list)
  const add = library.createWrite('add', endpoints.add, {
    optimisticUpdates: (todo, update) => update(endpoints.list, (shown) => [...shown, todo]),
  })
  const { dispatch, getState } = configureStore({
    reducer: combineSlices(library.requestsSlice, api),
    middleware: (getDefault) =>
      getDefault().prepend(library.createRequestMiddleware()).concat(api.middleware),
  })
  const shown = () => api.endpoints.list.select()(getState()).data

  await dispatch(api.endpoints.list.initiate())
  const handle = dispatch(add('tea'))
  assert.deepEqual(shown(), ['milk', 'tea'])
  assert.equal(await handle.unwrap(), 2)
  assert.deepEqual(await dispatch(list()).unwrap(), ['milk', 'TEA'])
  assert.deepEqual(shown(), ['milk', 'TEA'])
  dispatch(api.util.resetApiState())
}
