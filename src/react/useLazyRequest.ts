import { useCallback, useMemo, useRef, useState } from 'react'
import { useDispatch } from 'react-redux'
import type { RequestArgs, RequestCreator } from '../request/creator'
import type { RequestHandle } from '../request/handle'
import type { RequestState } from '../status/state'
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
  const dispatch = useDispatch()
  const [shown, setShown] = useState<Target<Result, Arg, RejectValue>>()
  // Ahead of the state, so that `run(text)` and then `flush()` work within one event.
  const lastRun = useRef(shown)

  const run = useCallback(
    (...args: RequestArgs<Arg>) => {
      const action = request(...args)
      const { arg, key } = action.meta
      if (lastRun.current?.key !== key || lastRun.current.request !== request) {
        lastRun.current = { request, arg, key }
        setShown(lastRun.current)
      }
      return dispatch(action) as unknown as RequestHandle<Result, Arg, RejectValue>
    },
    [dispatch, request],
  )

  const state = useKeyState(shown?.request === request ? shown : undefined)
  const controls = useKeyControls(lastRun)
  return useMemo(() => [run, { ...state, ...controls }], [run, state, controls])
}
