import { pauseWhileOffline } from 'redux-keep-latest'
import { watchUnsaved } from 'redux-keep-latest/autosave'
import { USER_ID } from '../../common/api'
import { note } from './note'
import { settings } from './settings'
import type { AppStore } from './store'
import { addTodo, deleteTodo, toggleTodo } from './todos'

/** Keeps unsaved edits and to-dos safe while the page is offline or closed. */
export function keepUnsaved(store: AppStore): void {
  const saves = [addTodo, toggleTodo, deleteTodo, note, settings]
  // Stored writes wait for the connection by themselves.
  for (const { key } of [note, settings]) pauseWhileOffline(store.dispatch, key)
  watchUnsaved(store, { saves, storage: findStorage(), storageKey: `unsaved:${USER_ID}` })
}

function findStorage(): Storage | undefined {
  try {
    return localStorage
  } catch {
    return undefined // The browser blocks this site's data.
  }
}
