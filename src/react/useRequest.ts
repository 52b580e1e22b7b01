import { useCallback, useEffect, useMemo, useRef } from 'react'
import { useStore } from 'react-redux'
import type { RequestArgs, RequestCreator, WithArg } from '../request/creator'
import type { RequestHandle } from '../request/handle'
import { checkDuration } from '../settings/check'
import type { RequestOverrides } from '../settings/settings'
import { awaitingNewer, type RequestState, type StateWithRequests } from '../status/state'
import { withEitherSignal } from './eitherSignal'
import { isEqual } from './equal'
import { acquireLease, watchForConflict, type Lease } from './lease'
import { poll } from './poll'
import { useKeyControls, useKeyState, type KeyControls, type Target } from './useKeyState'

/** The overrides for each request that the hook starts. Changing one starts no request. */
export interface UseRequestOptions extends RequestOverrides {
  /** Runs nothing, and shows `idle` with no data. Default: `false`. */
  skip?: boolean | undefined
  /** Milliseconds from the end of one request to the next, on a visible page. Default: 0, off. */
  pollingInterval?: number | undefined
}

/** The status of the hook's key, with stable functions to control it. */
export interface UseRequestResult<Result, Arg = unknown, RejectValue = unknown>
  extends RequestState<Result>, KeyControls {
  /** Runs the request again. While skipped or unmounted it does nothing and returns `undefined`. */
  refetch: () => RequestHandle<Result, Arg, RejectValue> | undefined
}

/**
 * Runs a request on mount and whenever `arg` changes by value, and returns its key's status. What
 * it started is aborted when the last hook on that key unmounts, skips or moves to another key.
 *
 * @example
 * const { status, data } = useRequest(search, query, { skip: query === '' })
 */
export function useRequest<Result, Arg, RejectValue>(
  request: RequestCreator<Result, Arg, RejectValue>,
  ...args: WithArg<NoInfer<Arg>, [options?: UseRequestOptions]>
): UseRequestResult<Result, Arg, RejectValue> {
  const [arg, options = {}] = args as [Arg, UseRequestOptions?]
  const { skip, pollingInterval = 0, ...overrides } = options
  checkDuration(pollingInterval, 'pollingInterval')

  const store = useStore<StateWithRequests>()
  // The target whose request has been dispatched.
  const started = useRef<Target<Result, Arg, RejectValue>>(undefined)
  const lease = useRef<Lease>(undefined)
  const latestOverrides = useRef(overrides)

  const stableArg = started.current && isEqual(started.current.arg, arg) ? started.current.arg : arg
  const target = useMemo(
    () => (skip ? undefined : { request, arg: stableArg, key: request.keyOf(stableArg) }),
    [skip, request, stableArg],
  )
  const key = target?.key

  const refetch = useCallback(() => {
    if (!started.current || !lease.current) return undefined
    const { request, arg } = started.current
    const { signal: ownSignal, ...settings } = latestOverrides.current
    // A signal, not the handle, does the aborting: another middleware may hide the handle.
    return withEitherSignal(lease.current.controller.signal, ownSignal, (signal) => {
      const action = request(...([arg, { ...settings, signal }] as RequestArgs<Arg>))
      return store.dispatch(action) as unknown as RequestHandle<Result, Arg, RejectValue>
    })
  }, [store])

  useEffect(() => {
    latestOverrides.current = overrides
  })

  useEffect(() => {
    if (key === undefined) return undefined
    const [acquired, release] = acquireLease(store, key)
    lease.current = acquired
    return () => {
      lease.current = undefined
      release()
    }
  }, [store, key])

  useEffect(() => {
    started.current = target
    void refetch()
    if (process.env.NODE_ENV !== 'production' && target && lease.current) {
      return watchForConflict(lease.current, target.key, target.arg)
    }
    return undefined
  }, [target, refetch])

  useEffect(() => {
    if (!target || pollingInterval === 0) return undefined
    const select = (state: StateWithRequests): RequestState =>
      target.request.select(state, target.arg)
    return poll(store, select, pollingInterval, refetch)
  }, [store, target, pollingInterval, refetch])

  const state = useKeyState(target)
  const controls = useKeyControls(started)
  // The effect that dispatches runs after this render, which must not show the old outcome.
  const isAboutToStart = target !== undefined && target !== started.current
  return useMemo(
    () => ({ ...(isAboutToStart ? awaitingNewer(state) : state), ...controls, refetch }),
    [isAboutToStart, state, controls, refetch],
  )
}
