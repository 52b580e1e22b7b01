import { createElement } from 'react'
import { range } from '../workloads/range.js'

/** From 1 to 50 ms, and not in the order of the rows. */
const latencyOf = (id) => 1 + ((id * 37) % 50)

/**
 * A list in which each row loads its own item, from the first render until all rows show theirs.
 * @type {import('./steps.js').Workload}
 * @param {import('../contenders/hooks/row.js').HooksContender} contender
 */
export default async function rows(contender, size, app) {
  const counts = { calls: 0, shown: 0 }
  const fetchItem = (id, signal) => {
    if (!signal.aborted) counts.calls++
    return new Promise((resolve) => setTimeout(resolve, latencyOf(id), { id, name: `Item ${id}` }))
  }
  const { store, provide, useItem } = contender(fetchItem, { reducers: app.reducers })

  const allShown = Promise.withResolvers()
  function onShown(element) {
    if (element && ++counts.shown === size) allShown.resolve()
  }

  function Row({ id }) {
    const { isLoading, error, data } = useItem(id)
    if (error) allShown.reject(new Error(`Row ${id} failed`, { cause: error }))
    if (isLoading || !data) return createElement('li', null, 'Loading')
    return createElement('li', { ref: onShown }, data.name)
  }

  const ids = range(size)
  app.mount(store)
  return {
    run() {
      const items = ids.map((id) => createElement(Row, { key: id, id }))
      app.show(provide(createElement('ul', null, items)))
      return allShown.promise
    },
    isDone: () =>
      counts.calls === size &&
      app.main.querySelector('ul').textContent === ids.map((id) => `Item ${id}`).join(''),
  }
}
