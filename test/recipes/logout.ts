// logout.ts
import { createAction, type Dispatch, type Reducer } from '@reduxjs/toolkit'
import { clearRequests, createRequest, fetchJson, type RequestDispatch } from 'redux-keep-latest'

export const loggedOut = createAction('loggedOut')

export const endSession = createRequest(
  'endSession',
  (_: void, { signal }) =>
    fetchJson('/api/session', { method: 'DELETE', credentials: 'include', signal }),
  { retry: 2 },
)

export function logOut(dispatch: RequestDispatch & Dispatch) {
  // First, so that no result and no `aborted` action can reach the fresh state.
  dispatch(clearRequests())
  dispatch(loggedOut())
  // Last, or it would be aborted with the others.
  return dispatch(endSession())
}

/** Wraps the root reducer. */
export function resetOnLogout<State>(reducer: Reducer<State>): Reducer<State> {
  return (state, action) => reducer(loggedOut.match(action) ? undefined : state, action)
}
