import { useCallback, useMemo, useRef } from 'react'
import { useDispatch } from 'react-redux'
import type { RequestCreator, RequestHandle, RequestState } from '../index'
import type { RequestArgs } from '../request/creator'
import { checkRequest } from './mistakes'
import { useKeyControls, useKeyState, type KeyControls, type Target } from './useKeyState'

/** The function that runs the request, and the status of the key that it last ran on. */
export type UseLazyRequestResult<Result, Arg, RejectValue = unknown> = [
  run: (...args: RequestArgs<Arg>) => RequestHandle<Result, Arg, RejectValue>,
  state: RequestState<Result> & KeyControls,
]

/**
 * Runs a request when asked. `run` is stable, and the status is `idle` until it is first called.
 * Unmounting aborts nothing, so a debounced save still goes out.
 *
 * @example
 * const [save, { status }] = useLazyRequest(saveNote)
 */
export function useLazyRequest<Result, Arg, RejectValue>(
  request: RequestCreator<Result, Arg, RejectValue>,
): UseLazyRequestResult<Result, Arg, RejectValue> {
  if (process.env.NODE_ENV !== 'production') checkRequest(request, 'useLazyRequest')

  const dispatch = useDispatch()
  // Not React state, which a transition or a form action would hold back until it ends. The
  // dispatch that follows each change makes the selector run again.
  const lastRun = useRef<Target<Result, Arg, RejectValue>>(undefined)

  const run = useCallback(
    (...args: RequestArgs<Arg>) => {
      const action = request(...args)
      lastRun.current = { request, arg: action.meta.arg, key: action.meta.key }
      return dispatch(action) as unknown as RequestHandle<Result, Arg, RejectValue>
    },
    [dispatch, request],
  )

  const state = useKeyState(() =>
    lastRun.current?.request === request ? lastRun.current : undefined,
  )
  const controls = useKeyControls(lastRun)
  return useMemo(() => [run, { ...state, ...controls }], [run, state, controls])
}
