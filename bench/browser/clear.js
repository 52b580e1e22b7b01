import { range } from '../workloads/range.js'
import { nextTask } from './steps.js'

/**
 * With a request running on every key, clears each key in turn, until the last entry is gone.
 * @type {import('./steps.js').Workload}
 * @param {import('../contenders/tables/table.js').TableContender} contender
 */
export default async function clear(contender, size) {
  const signals = []
  const table = contender((_, signal) => new Promise(() => signals.push(signal)))
  const ids = range(size)
  const endings = ids.map((id) => table.load(id))
  while (signals.length < size) await nextTask()

  return {
    async run() {
      if (signals.some(({ aborted }) => aborted)) throw new Error('A request has ended early')
      for (const id of ids) table.clear(id)
      await Promise.all(endings)
      while (table.find(size - 1)) await nextTask()
    },
    isDone: () => signals.every(({ aborted }) => aborted) && !ids.some((id) => table.find(id)),
  }
}
