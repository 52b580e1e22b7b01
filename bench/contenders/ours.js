import { configureStore } from '@reduxjs/toolkit'
import { createRequest, createRequestMiddleware } from '../../dist/index.js'
import { TIMEOUT } from './job.js'

/**
 * @param {import('./job.js').Job} job
 * @param {'keepLatest' | 'takeLatest'} policy
 * @returns {import('./job.js').App}
 */
function setUp({ handler, reducer, isKeyed }, policy) {
  const run = createRequest('job', (arg, { signal }) => handler(arg, signal), {
    policy,
    timeout: TIMEOUT,
    keyBy: isKeyed ? (arg) => arg.key : undefined,
  })
  const store = configureStore({
    reducer: { job: reducer },
    middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
  })
  return {
    store,
    request: (arg) => store.dispatch(run(arg)),
    onNewer: policy === 'keepLatest' ? 'waits' : 'aborts',
  }
}

/** @type {(policy: 'keepLatest' | 'takeLatest') => import('./job.js').Contender} */
export const withPolicy = (policy) => (job) => setUp(job, policy)
