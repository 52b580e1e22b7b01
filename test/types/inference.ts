import { createReducer, isAnyOf, type ThunkDispatch, type UnknownAction } from '@reduxjs/toolkit'
import {
  abortRequests,
  createRequest,
  fetchJson,
  isAborted,
  isTimeout,
  matchesKey,
  selectRequest,
  whenIdle,
} from 'redux-keep-latest'
import type {
  ClosingAction,
  ControlAction,
  Progress,
  RequestError,
  RequestHandle,
} from 'redux-keep-latest'
import { listener, ping, save, search, store, type Airport } from './app'
import { expectType } from './expectType'

const { dispatch } = store

// From the handler, through dispatch and unwrap
expectType(dispatch(search('lis'))).toBe<RequestHandle<Airport[], string>>()
expectType(await dispatch(search('lis'))).toBe<ClosingAction<Airport[], string>>()
expectType(await dispatch(search('lis', { timeout: false })).unwrap()).toBe<Airport[]>()
expectType(await dispatch(ping()).unwrap()).toBe<string>()
expectType(await dispatch(save({ id: 1 })).unwrap()).toBe<{ saved: number }>()
expectType(dispatch(whenIdle())).toBe<Promise<void>>()
expectType(dispatch(abortRequests('search'))).toBe<ControlAction<'abortRequests'>>()
expectType(dispatch(() => 1)).toBe<number>()
expectType(await fetchJson('/')).toBe<unknown>()

// Handlers of other shapes
const optional = createRequest('optional', (page?: number) => page ?? 1)
expectType(await dispatch(optional()).unwrap()).toBe<number>()
const unnamed = createRequest('unnamed', async (_, { attempt }) => attempt)
expectType(await dispatch(unnamed()).unwrap()).toBe<number>()
const refusing = createRequest('refusing', (n: number, { rejectWithValue }) =>
  n ? { value: n } : rejectWithValue('no'),
)
expectType(await dispatch(refusing(1)).unwrap()).toBe<{ value: number }>()
const either = createRequest('either', async (on: boolean) => (on ? 1 : null))
expectType(await dispatch(either(Math.random() > 0.5)).unwrap()).toBe<number | null>()
const explicit = createRequest<Airport, number>('explicit', (id) => fetchJson(`/${id}`))
expectType(await dispatch(explicit(1)).unwrap()).toBe<Airport>()

// Nothing in a handler is `any`, and its dispatch knows requests
createRequest('nested', async (_: void, { dispatch, getState, extra }) => {
  expectType(getState()).toBe<unknown>()
  expectType(extra).toBe<unknown>()
  expectType(await dispatch(search('q')).unwrap()).toBe<Airport[]>()
  expectType(dispatch(() => 1)).toBe<number>()
})
createRequest.withTypes<{ state: number }>().withTypes<{ extra: string }>()(
  'chained',
  (_: void, { getState, extra }) => {
    expectType(getState()).toBe<number>()
    expectType(extra).toBe<string>()
  },
)

// Where dispatch has only RTK's own type
declare const bare: ThunkDispatch<unknown, unknown, UnknownAction>
expectType(await bare(search.thunk('q')).unwrap()).toBe<Airport[]>()
listener.startListening({
  actionCreator: search.fulfilled,
  effect: async ({ payload }, { dispatch }) => {
    expectType(payload).toBe<Airport[]>()
    expectType(await dispatch(ping.thunk()).unwrap()).toBe<string>()
  },
})

// Reducers
createReducer({}, (builder) =>
  builder
    .addCase(search, (_, { meta }) => expectType([meta.arg, meta.requestId]).toBe<string[]>())
    .addCase(search.pending, (_, { meta }) => expectType(meta.arg).toBe<string>())
    .addCase(search.fulfilled, (_, { payload }) => expectType(payload).toBe<Airport[]>())
    .addCase(search.progress, (_, { payload }) => expectType(payload).toBe<Progress>())
    .addCase(search.retrying, (_, { meta }) =>
      expectType([meta.attempt, meta.delay]).toBe<number[]>(),
    )
    .addCase(search.rejected, (_, { payload }) => expectType(payload).toBe<unknown>())
    .addCase(save.rejected, (_, { payload }) =>
      expectType(payload).toBe<{ field: string } | undefined>(),
    )
    .addCase(abortRequests, (_, { payload }) => expectType(payload.key).toBe<string | undefined>())
    .addMatcher(search.failed, (_, { error }) => expectType(error).toBe<RequestError>())
    .addMatcher(search.settled, (_, { meta }) => expectType(meta.arg).toBe<string>())
    .addMatcher(isAnyOf(search.timeout, search.aborted), (_, { meta }) =>
      expectType(meta.arg).toBe<string>(),
    )
    .addMatcher(isTimeout, (_, { meta }) =>
      expectType(meta.reason).toBe<'timeout' | 'idle' | 'deadline'>(),
    )
    .addMatcher(isAborted, (_, { meta }) =>
      expectType(meta.reason).toBe<'superseded' | 'preempted' | 'dropped' | 'cancelled'>(),
    )
    .addMatcher(matchesKey('search'), (_, { meta }) => expectType(meta.busy).toBe<boolean>()),
)

// A closing action narrows by matcher, both ways, and by type
const closing = await dispatch(search('q'))
if (search.fulfilled.match(closing)) expectType(closing.payload).toBe<Airport[]>()
else expectType(closing.error).toBe<RequestError>()
if (closing.type === 'search/fulfilled') expectType(closing.payload).toBe<Airport[]>()

// One of several requests still gives a handle
dispatch(Math.random() > 0.5 ? search('q') : ping()).abort()

// Selectors
expectType(store.getState().count).toBe<number>()
expectType(search.select(store.getState()).data).toBe<Airport[] | undefined>()
expectType(selectRequest(store.getState(), 'search').data).toBe<unknown>()
