import { configureStore } from '@reduxjs/toolkit'
import { createEpicMiddleware, ofType } from 'redux-observable'
import {
  catchError,
  groupBy,
  map,
  mergeMap,
  Observable,
  of,
  startWith,
  Subject,
  switchMap,
  tap,
  timeout,
} from 'rxjs'
import { fulfilled, pending, rejected, requested, TIMEOUT } from './job.js'

/**
 * `switchMap` and `timeout`, under `groupBy` when there are many keys. `switchMap` has no place for
 * the closing action of a request that it cancels, and is not charged for one.
 * @type {import('./job.js').Contender}
 */
export function observable({ handler, reducer, isKeyed }) {
  // As RxJS's own `fromFetch` does, it aborts only a call that is unfinished.
  const call = (arg) =>
    new Observable((subscriber) => {
      const controller = new AbortController()
      let isFinished = false
      handler(arg, controller.signal).then(
        (result) => {
          isFinished = true
          subscriber.next(result)
          subscriber.complete()
        },
        (error) => {
          isFinished = true
          subscriber.error(error)
        },
      )
      return () => {
        if (!isFinished) controller.abort()
      }
    })

  const runLatest = switchMap(({ payload: arg }) =>
    call(arg).pipe(
      timeout(TIMEOUT),
      map((result) => fulfilled(result)),
      catchError((error) => of(rejected(error.message))),
      startWith(pending()),
    ),
  )

  // A group ends with its closing action. Otherwise `groupBy` would hold every key for ever.
  const endings = new WeakMap()
  const runLatestOfEachKey = (request$) =>
    request$.pipe(
      groupBy(({ payload: arg }) => arg.key, {
        duration: (group$) => endings.set(group$, new Subject()).get(group$),
      }),
      mergeMap((group$) =>
        group$.pipe(
          runLatest,
          tap((action) => pending.match(action) || endings.get(group$).next()),
        ),
      ),
    )

  const epics = createEpicMiddleware()
  const store = configureStore({
    reducer: { job: reducer },
    middleware: (getDefault) => getDefault().concat(epics),
  })
  epics.run((action$) =>
    action$.pipe(ofType(requested.type), isKeyed ? runLatestOfEachKey : runLatest),
  )
  return { store, request: (arg) => store.dispatch(requested(arg)), onNewer: 'abortsSilently' }
}
