import { useMemo } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { abortRequests, flushRequests } from '../actions/control'
import type { RequestCreator } from '../request/creator'
import { selectRequest } from '../status/selectors'
import { idleState, type RequestState, type StateWithRequests } from '../status/state'

/** A request with its argument, and the key that they make. */
export interface Target<Result, Arg, RejectValue> {
  request: RequestCreator<Result, Arg, RejectValue>
  arg: Arg
  key: string
}

export interface KeyControls {
  /** Aborts the running and waiting requests of this key. */
  abort: () => void
  /** Ends the debounce or throttle wait of this key's waiting request. */
  flush: () => void
}

/** Follows the target's key. With no target, the state is idle. */
export function useKeyState<Result, Arg, RejectValue>(
  target: Target<Result, Arg, RejectValue> | undefined,
): RequestState<Result> {
  return useSelector((state: StateWithRequests) => {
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
