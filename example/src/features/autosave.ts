import { createSlice, isAnyOf } from '@reduxjs/toolkit'
import { abortRequests, createRequest, fetchJson, flushRequests } from 'redux-keep-latest'
import { pauseRequests, pauseWhileOffline, resumeRequests } from 'redux-keep-latest'
import type { Note } from '../../shared/api'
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

export interface NoteState {
  draft: Note
  /** The server's copy, as it last reported it. */
  saved?: Note
  status: 'loading' | 'saving' | 'retrying' | 'saved' | 'failed'
  isOffline: boolean
}

const initialState: NoteState = {
  draft: { text: '', version: 0 },
  status: 'loading',
  isOffline: false,
}

// A hand-written slice: the request's actions are ordinary Redux actions.
export const noteSlice = createSlice({
  name: 'note',
  initialState,
  reducers: {},
  extraReducers: (builder) => {
    builder
      .addCase(saveNote, (state, action) => {
        state.draft = action.meta.arg
        state.status = 'saving'
      })
      .addCase(saveNote.retrying, (state) => {
        state.status = 'retrying'
      })
      .addMatcher(isAnyOf(saveNote.fulfilled, loadNote.fulfilled), (state, { payload }) => {
        state.saved = payload
        if (payload.version < state.draft.version) return // A newer edit is on its way.
        state.draft = payload
        state.status = 'saved'
      })
      .addMatcher(isAnyOf(saveNote.failed, loadNote.failed), (state, action) => {
        if (!action.meta.busy) state.status = 'failed'
      })
      .addMatcher(isAnyOf(pauseRequests, resumeRequests), (state, action) => {
        if (action.payload.key === saveNote.key) state.isOffline = pauseRequests.match(action)
      })
  },
})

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
