import { range } from '../workloads/range.js'

/**
 * Fills a table key by key, while a subscriber asks whether anything is loading.
 * @type {import('./steps.js').Workload}
 * @param {import('../contenders/tables/table.js').TableContender} contender
 */
export default async function fill(contender, size, app) {
  const table = contender(async (id) => ({ id }), { reducers: app.reducers })
  let lastAnswer
  table.subscribe(() => (lastAnswer = table.isBusy()))

  const ids = range(size)
  app.mount(table.store)
  return {
    async run() {
      for (const id of ids) await table.load(id)
    },
    isDone: () => lastAnswer === false && ids.every((id) => table.find(id).data.id === id),
  }
}
