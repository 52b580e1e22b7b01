import { mutate, SWRConfig } from 'swr'

let tables = 0

/**
 * Outside a hook SWR only stores a result. It keeps no status and aborts nothing, so the app counts
 * its loads, and there is no `clear`.
 * @type {import('./table.js').TableContender}
 */
export function table(handler) {
  const { cache } = SWRConfig.defaultValue
  const prefix = `${tables++}/item`
  let loading = 0
  let listener
  return {
    async load(id) {
      loading++
      listener?.()
      await mutate(`${prefix}/${id}`, handler(id), { revalidate: false })
      loading--
      listener?.()
    },
    find: (id) => cache.get(`${prefix}/${id}`),
    isBusy: () => loading > 0,
    subscribe: (added) => (listener = added),
  }
}
