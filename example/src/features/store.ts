import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { useDispatch, useSelector } from 'react-redux'
import { createRequestMiddleware, requestsSlice } from 'redux-keep-latest'
import { noteSlice } from './noteSlice'

// `requestsSlice` is for the hooks. A hand-written slice does not need it.
const reducer = combineSlices(requestsSlice, noteSlice)
const requests = createRequestMiddleware()

export const store = configureStore({
  reducer,
  middleware: (getDefault) => getDefault().prepend(requests),
})

export type AppStore = typeof store
export type RootState = ReturnType<AppStore['getState']>
export type AppDispatch = AppStore['dispatch']
export type AppThunk = (dispatch: AppDispatch, getState: () => RootState) => void

export const useAppDispatch = useDispatch.withTypes<AppDispatch>()
export const useAppSelector = useSelector.withTypes<RootState>()
