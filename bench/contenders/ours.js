import { configureStore } from '@reduxjs/toolkit'
import { createRequest, createRequestMiddleware, requestsSlice } from '../../dist/index.js'
import { TIMEOUT } from './job.js'

/**
 * @param {import('./job.js').Job} job
 * @param {'keepLatest' | 'takeLatest'} policy
 * @param {Record<string, import('redux').Reducer>} [otherReducers]
 * @returns {import('./job.js').App}
 */
function setUp({ handler, reducer, isKeyed }, policy, otherReducers) {
  const run = createRequest('job', (arg, { signal }) => handler(arg, signal), {
    policy,
    timeout: TIMEOUT,
    keyBy: isKeyed ? (arg) => arg.key : undefined,
  })
  const store = configureStore({
    reducer: { job: reducer, ...otherReducers },
    middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
  })
  return {
    store,
    request: (arg) => store.dispatch(run(arg)),
    onNewer: policy === 'keepLatest' ? 'waits' : 'aborts',
    select: (arg) => run.select(store.getState(), arg),
  }
}

/** @type {(policy: 'keepLatest' | 'takeLatest') => import('./job.js').Contender} */
export const withPolicy = (policy) => (job) => setUp(job, policy)

/** @type {import('./job.js').Contender} */
export const withSlice = (job) =>
  setUp(job, 'keepLatest', { [requestsSlice.reducerPath]: requestsSlice.reducer })
