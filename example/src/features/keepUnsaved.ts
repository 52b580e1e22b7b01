import { pauseWhileOffline } from 'redux-keep-latest'
import { watchUnsaved } from 'redux-keep-latest/autosave'
import { USER_ID } from '../../common/api'
import { note } from './note'
import { settings } from './settings'
import type { AppStore } from './store'

/** Keeps unsaved edits safe while the page is offline or closed. */
export function watchDrafts(store: AppStore): void {
  const saves = [note, settings]
  for (const { key } of saves) pauseWhileOffline(store.dispatch, key)
  watchUnsaved(store, { saves, storage: findStorage(), storageKey: `unsaved:${USER_ID}` })
}

function findStorage(): Storage | undefined {
  try {
    return localStorage
  } catch {
    return undefined // The browser blocks this site's data.
  }
}
