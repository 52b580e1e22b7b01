// The same shop, moved by docs/migrating.md. Its products and basket are in shop.ts.

import { createSlice, type Dispatch } from '@reduxjs/toolkit'
import { createRequest, fetchJson } from 'redux-keep-latest'
import { addToBasket } from './shop'

export { browse, products, search } from './shop'

type State = { size: string; user: { isLoading: boolean; name?: string } }

export const add = (product: string) => (dispatch: Dispatch, getState: () => State) =>
  dispatch(addToBasket({ product, size: getState().size }))

export const loadUser = createRequest(
  'loadUser',
  (_: void, { signal }) => fetchJson<string>('/api/user', { signal }),
  { policy: 'takeLeading' },
)
export const ensureUser = () => (dispatch: Dispatch, getState: () => State) =>
  getState().user.name ? undefined : dispatch(loadUser())

export const user = createSlice({
  name: 'user',
  initialState: { isLoading: false } as State['user'],
  reducers: {},
  extraReducers: (builder) =>
    builder
      .addCase(loadUser.pending, () => ({ isLoading: true }))
      .addCase(loadUser.fulfilled, (_, { payload }) => ({ isLoading: false, name: payload }))
      // Was a case between those two.
      .addMatcher(loadUser.failed, () => ({ isLoading: false })),
})
