import type { Store } from '@reduxjs/toolkit'
import { useCallback, useEffect, useInsertionEffect, useMemo, useRef } from 'react'
import { useStore } from 'react-redux'
import type { RequestCreator, RequestHandle, RequestOverrides, RequestState } from '../index'
import type { RequestArgs, WithArg } from '../request/creator'
import { checkDuration } from '../settings/values'
import { awaitingNewer, type StateWithRequests } from '../status/state'
import { eitherSignal } from './eitherSignal'
import { isEqual } from './equal'
import { joinLease, type Lease } from './lease'
import { checkRequest, reportConflict, useLoopCheck } from './mistakes'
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
  type StoreTarget = Target<Result, Arg, RejectValue> & { store: Store<StateWithRequests> }

  const [arg, options = {}] = args as [Arg, UseRequestOptions?]
  const { skip, pollingInterval = 0, ...overrides } = options
  if (process.env.NODE_ENV !== 'production') checkRequest(request, 'useRequest')
  checkDuration(pollingInterval, 'pollingInterval')

  const store = useStore<StateWithRequests>()
  // What the last committed render asked for, until the component is really gone.
  const committed = useRef<{ target: StoreTarget | undefined; overrides: RequestOverrides }>(
    undefined,
  )
  // The target whose request has been dispatched, until the hook lets go of its key.
  const started = useRef<StoreTarget>(undefined)
  const lease = useRef<Lease>(undefined)

  const last = started.current
  let target: StoreTarget | undefined
  if (!skip) {
    const isSame = last?.store === store && last.request === request && isEqual(last.arg, arg)
    target = isSame ? last : { store, request, arg, key: request.keyOf(arg) }
  }
  const key = target?.key

  const refetch = useCallback(() => {
    if (!started.current || !lease.current) return undefined
    const { store, request, arg } = started.current
    const settings = committed.current?.overrides
    // A signal, not the handle, does the aborting: another middleware may hide the handle.
    let { signal } = lease.current.controller
    if (settings?.signal) signal = eitherSignal(signal, settings.signal)
    const action = request(...([arg, { ...settings, signal }] as RequestArgs<Arg>))
    return store.dispatch(action) as unknown as RequestHandle<Result, Arg, RejectValue>
  }, [])

  // This kind of effect runs before all others, and StrictMode does not repeat it.
  useInsertionEffect(() => {
    committed.current = { target, overrides }
    return () => {
      committed.current = undefined
    }
  })

  useEffect(() => {
    if (key === undefined) return undefined
    const [joined, leave] = joinLease(store, key, committed)
    lease.current = joined

    const leaveUnlessRejoined = (): void => {
      if (!lease.current) started.current = undefined
      if (lease.current !== joined) leave()
    }
    return () => {
      lease.current = undefined
      // If the key is still wanted, this is StrictMode, which rejoins at once, or a hidden
      // Activity, which does not. To abort and start again would cost a throttle window.
      const wanted = committed.current?.target
      if (wanted?.store === store && wanted.key === key)
        void Promise.resolve().then(leaveUnlessRejoined)
      else leaveUnlessRejoined()
    }
  }, [store, key])

  useEffect(() => {
    if (started.current === target) return
    started.current = target
    if (process.env.NODE_ENV !== 'production' && target && lease.current) {
      reportConflict(lease.current, target.key, target.arg)
    }
    void refetch()
  }, [target, refetch])

  useEffect(() => {
    if (!target || pollingInterval === 0) return undefined
    const { store, request, arg } = target
    return poll(store, () => request.select(store.getState(), arg), pollingInterval, refetch)
  }, [target, pollingInterval, refetch])

  const state = useKeyState(() => target)
  const controls = useKeyControls(started)
  useLoopCheck(target, state)
  // The effect that dispatches runs after this render, which must not show the old outcome.
  const isAboutToStart = target !== undefined && target !== last
  return useMemo(
    () => ({ ...(isAboutToStart ? awaitingNewer(state) : state), ...controls, refetch }),
    [isAboutToStart, state, controls, refetch],
  )
}
