// autosave.ts
import type { Dispatch } from '@reduxjs/toolkit'
import { createRequest, fetchJson, flushRequests } from 'redux-keep-latest'

export interface Note {
  id: number
  text: string
  /** Goes up with each edit. The server ignores a revision that is not above its own. */
  revision: number
}

export const saveNote = createRequest(
  'saveNote',
  (note: Note, { signal }) =>
    fetchJson(`/api/notes/${note.id}`, { method: 'PUT', json: note, signal }),
  { keyBy: (note) => note.id, debounce: 1000, maxWait: 5000, retry: 3 },
)

/** Returns its own clean-up. */
export function saveWhenHidden(dispatch: Dispatch) {
  const flush = () => {
    if (document.hidden) dispatch(flushRequests(saveNote.key))
  }
  document.addEventListener('visibilitychange', flush)
  return () => document.removeEventListener('visibilitychange', flush)
}
