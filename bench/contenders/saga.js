import { configureStore } from '@reduxjs/toolkit'
import createSagaMiddleware from 'redux-saga'
import {
  call,
  cancel,
  cancelled,
  delay,
  fork,
  put,
  race,
  take,
  takeLatest,
} from 'redux-saga/effects'
import { fulfilled, pending, rejected, requested, TIMEOUT } from './job.js'

/**
 * `takeLatest` and a race with `delay`. With many keys, the same loop keeps one task for each.
 * @type {import('./job.js').Contender}
 */
export function saga({ handler, reducer, isKeyed }) {
  const tasks = new Map()

  function* run({ payload: arg }) {
    const controller = new AbortController()
    try {
      yield put(pending())
      const { result, isLate } = yield race({
        result: call(handler, arg, controller.signal),
        isLate: delay(TIMEOUT),
      })
      if (isLate) controller.abort()
      yield put(isLate ? rejected('Timed out') : fulfilled(result))
    } catch (error) {
      yield put(rejected(error.message))
    } finally {
      if (isKeyed) tasks.delete(arg.key)
      if (yield cancelled()) {
        controller.abort()
        yield put(rejected('Aborted'))
      }
    }
  }

  function* watchOneKey() {
    yield takeLatest(requested.type, run)
  }

  function* watchEachKey() {
    while (true) {
      const action = yield take(requested.type)
      const older = tasks.get(action.payload.key)
      if (older) yield cancel(older)
      tasks.set(action.payload.key, yield fork(run, action))
    }
  }

  const sagas = createSagaMiddleware()
  const store = configureStore({
    reducer: { job: reducer },
    middleware: (getDefault) => getDefault().concat(sagas),
  })
  sagas.run(isKeyed ? watchEachKey : watchOneKey)
  return { store, request: (arg) => store.dispatch(requested(arg)), onNewer: 'aborts' }
}
