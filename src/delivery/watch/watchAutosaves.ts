import type { Store } from '@reduxjs/toolkit'
import { checkFunction } from '../../base/checks'
import { safely } from '../../base/report'
import { bindingOf } from '../../core/middleware/binding'
import { requireSlice } from '../../core/status/setup'
import { findHistory } from '../latestState'
import { checkOptions, type WatchOptions } from './options'
import { takePart } from '../parts'
import { unsavedKeys } from '../saver'
import { watchStorage } from '../storage/watchStorage'
import { warnOfSessionStorage, warnOfUnknownUser } from './warnings'

/**
 * Sends unsaved changes when the page is hidden or closes, and those that failed when it is shown,
 * focused or back online. With `storage`, it keeps them for the next visit, and sends those that
 * other pages have left. Call it before the first save.
 *
 * @returns A function that stores what is unsaved, and stops watching.
 * @example
 * const stop = watchAutosaves(store, {
 *   saves: [saveProfile],
 *   storage: localStorage,
 *   storageKey: `unsaved:${userId}`,
 * })
 */
export function watchAutosaves(
  store: Pick<Store<unknown>, 'dispatch' | 'subscribe'>,
  options: WatchOptions,
): () => void {
  checkFunction((store as Partial<Store> | undefined)?.subscribe, "The store's subscribe")
  const { saves, storageKey, ...checked } = checkOptions(options)
  const binding = bindingOf(store.dispatch)
  findHistory(binding, store)
  requireSlice(binding.store)
  if (process.env.NODE_ENV !== 'production') {
    warnOfUnknownUser(binding, options)
    warnOfSessionStorage(binding, options)
  }

  const savers = saves.map((watchable) => watchable.bind(binding))
  const stops =
    storageKey === undefined
      ? []
      : savers.map((saver) => watchStorage({ ...checked, storageKey, saver, store }))
  for (const saver of savers) saver.onWatch?.()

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
