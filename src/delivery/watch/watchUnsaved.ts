import type { Store } from '@reduxjs/toolkit'
import { checkFunction } from '../../base/checks'
import { safely } from '../../base/report'
import { bindingOf } from '../../core/middleware/binding'
import { requireSlice } from '../../core/status/setup'
import { findHistory } from '../latestState'
import { checkOptions, type WatchOptions } from './options'
import { announceWatch, takePart } from '../parts'
import { unsavedKeys, type Watchable } from '../saver'
import { storageTools } from '../storage/tools'
import { watchStorage } from '../storage/watchStorage'
import { warnOfSessionStorage, warnOfUnknownUser } from './warnings'
import type { WatchableWrite } from './writeWatch'

type WatchedStore = Pick<Store<unknown>, 'dispatch' | 'subscribe'>

/**
 * Keeps unsaved writes, drafts and autosaves in `storage` for the next visit, and sends those that closed
 * pages have left. It also sends an autosave's changes when the page is hidden or closes, and those that
 * failed when it is shown, focused or back online. Call it before the first render.
 *
 * @returns A function that stores what is unsaved, and stops watching.
 * @example
 * const stop = watchUnsaved(store, {
 *   saves: [addComment, note],
 *   storage: localStorage,
 *   storageKey: `unsaved:${userId}`,
 * })
 */
export function watchUnsaved(store: WatchedStore, options: WatchOptions): () => void {
  return watch(store, options, 'watchUnsaved')
}

/** Another name for `watchUnsaved`. */
export function watchAutosaves(store: WatchedStore, options: WatchOptions): () => void {
  return watch(store, options, 'watchAutosaves')
}

function watch(store: WatchedStore, options: WatchOptions, caller: string): () => void {
  checkFunction((store as Partial<Store> | undefined)?.subscribe, "The store's subscribe")
  const { saves, storageKey, ...checked } = checkOptions(options, caller)
  const binding = bindingOf(store.dispatch)
  findHistory(binding, store)
  requireSlice(binding.store)
  if (process.env.NODE_ENV !== 'production') {
    warnOfUnknownUser(binding, options, caller)
    warnOfSessionStorage(binding, options, caller)
  }

  const writes = (saves as (Watchable | WatchableWrite)[]).filter((it) => 'watchAll' in it)
  const leading = writes.find(({ canBeStored }) => !canBeStored)
  if (leading) {
    throw new TypeError(
      `${caller}.saves has ${leading.name}, whose policy takeLeading drops a write while another is open, as it would be for a whole outage. Leave its policy out`,
    )
  }

  const names = saves.map(({ name }) => name)
  if (storageKey !== undefined) announceWatch(binding, storageKey, names)

  const savers = saves.filter((it) => 'bind' in it).map((watchable) => watchable.bind(binding))
  const stops =
    storageKey === undefined
      ? []
      : savers.map((saver) => watchStorage({ ...checked, storageKey, saver, store }))
  for (const saver of savers) saver.onWatch?.()
  if (writes[0] && storageKey !== undefined)
    stops.push(writes[0].watchAll(writes, { ...checked, storageKey, binding, tools: storageTools }))

  const leave = takePart(binding, {
    onPage: (change) => {
      for (const saver of savers) {
        for (const key of unsavedKeys(saver)) safely(checked, () => saver.onPage?.(change, key))
      }
    },
  })

  return () => {
    leave()
    for (const stop of stops) stop()
  }
}
