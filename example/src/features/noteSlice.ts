import { createSlice, isAnyOf } from '@reduxjs/toolkit'
import { pauseRequests, resumeRequests } from 'redux-keep-latest'
import type { Note } from '../../common/api'
import { loadNote, saveNote } from './autosave'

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
