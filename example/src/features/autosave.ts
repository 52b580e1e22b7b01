import {
  abortRequests,
  createRequest,
  fetchJson,
  flushRequests,
  pauseWhileOffline,
} from 'redux-keep-latest'
import type { Note } from '../../common/api'
import type { AppStore, AppThunk } from './store'

export const loadNote = createRequest(
  'loadNote',
  (_: void, { signal }) => fetchJson<Note>('/api/note', { signal }),
  { retry: 3 },
)

// The note's version makes a repeated or late write harmless, so it is safe to retry for ever.
export const saveNote = createRequest(
  'saveNote',
  (note: Note, { signal }) =>
    fetchJson<Note>('/api/note', { method: 'PUT', json: note, signal, keepalive: true }),
  { debounce: 600, maxWait: 3000, retry: { limit: Infinity, delay: 1000, maxDelay: 5000 } },
)

export const editNote =
  (text: string): AppThunk =>
  (dispatch, getState) => {
    const version = Math.max(Date.now(), getState().note.draft.version + 1)
    dispatch(saveNote({ text, version }))
  }

/** Loads the note, and keeps its edits safe while the page is offline, hidden or closed. */
export function startAutosave(store: AppStore): void {
  const { dispatch } = store
  dispatch(loadNote())
  pauseWhileOffline(dispatch, saveNote.key)

  document.addEventListener('visibilitychange', () => {
    if (document.hidden) dispatch(flushRequests(saveNote.key))
  })
  // A flushed save still waits for the running one, and a closing page has no time for that.
  window.addEventListener('pagehide', () => {
    const { draft, saved } = store.getState().note
    if (draft.version <= (saved?.version ?? 0)) return
    dispatch(abortRequests(saveNote.key))
    dispatch(saveNote(draft, { debounce: 0 }))
  })
}
