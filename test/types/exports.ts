// With `declaration` on, each of these compiles only if the package exports a name for its type.
import { abortRequests, type RequestApi } from 'redux-keep-latest'
import { search } from './app'

export const { fulfilled, pending, rejected, select, settled, thunk } = search
export const actions = { abortRequests }
export const refuse = (_: void, api: RequestApi) => api.rejectWithValue('no')
