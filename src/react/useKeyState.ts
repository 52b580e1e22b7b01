import { useMemo } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { abortRequests, flushRequests, selectRequest } from '../index'
import type { RequestCreator, RequestState } from '../index'
import { idleState, type StateWithRequests } from '../status/state'

/** A request with its argument, and the key that they make. */
export interface Target<Result, Arg, RejectValue> {
  request: RequestCreator<Result, Arg, RejectValue>
  arg: Arg
  key: string
}

export interface KeyControls {
  /** Dispatches `abortRequests` for this key: it aborts its requests, whoever started them. */
  abort: () => void
  /** Dispatches `flushRequests` for this key: it ends a debounce or throttle wait. */
  flush: () => void
}

/** Follows the key of whichever target `getTarget` gives. With none, the state is idle. */
export function useKeyState<Result, Arg, RejectValue>(
  getTarget: () => Target<Result, Arg, RejectValue> | undefined,
): RequestState<Result> {
  return useSelector((state: StateWithRequests) => {
    const target = getTarget()
    if (target) return target.request.select(state, target.arg)
    // Throws if the slice is missing, which is better heard on the first render than at a click.
    selectRequest(state, '')
    return idleState
  })
}

/** Stable functions that act on whichever key the ref holds when they are called. */
export function useKeyControls(target: {
  readonly current: { key: string } | undefined
}): KeyControls {
  const dispatch = useDispatch()
  return useMemo(
    () => ({
      abort: () => {
        if (target.current) dispatch(abortRequests(target.current.key))
      },
      flush: () => {
        if (target.current) dispatch(flushRequests(target.current.key))
      },
    }),
    [dispatch, target],
  )
}
