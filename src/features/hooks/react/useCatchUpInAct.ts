// Development only. The store tells its subscribers of batched actions at the next frame, and `act()`
// waits for no frame: a test would find the app's own `useSelector`s behind. It does wait for effects.
// So under `act()` the hooks tell react-redux themselves, as soon as none has an effect still to come.

import { useContext, useEffect, useImperativeHandle, useRef } from 'react'
import { ReactReduxContext, type ReactReduxContextValue } from 'react-redux'
import type { StateWithRequests } from '../../../core/status/state'
import { findBatcher, observe } from '../registry'
import type { Plan, RequestObserver } from '../requestObserver'

type Provider = ReactReduxContextValue<StateWithRequests>

/** For each `Provider`, the hooks whose effects React is certain to run before `act()` returns. */
const awaited = /* @__PURE__ */ new WeakMap<Provider, Set<RequestObserver>>()

function awaitedUnder(provider: Provider): Set<RequestObserver> {
  const observers = awaited.get(provider) ?? new Set<RequestObserver>()
  awaited.set(provider, observers)
  return observers
}

function catchUp(provider: Provider): void {
  const platform = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean }
  if (!platform.IS_REACT_ACT_ENVIRONMENT || awaitedUnder(provider).size > 0) return
  if (findBatcher(provider.store)?.isAppBehind) provider.subscription.notifyNestedSubs()
}

/** It must come after the effect that carries out `plan`. */
export function useCatchUpInAct(observer: RequestObserver, plan: Plan): void {
  const provider = useContext(ReactReduxContext) as Provider
  const key = plan.target?.key
  const isVisible = useRef(false)
  const carriedOut = useRef<Plan>(undefined)

  // A layout effect, without React 18's warning on a server. A hook that Suspense or Activity has
  // hidden runs no effects, so to wait for it would leave the app behind.
  useImperativeHandle(
    (handle) => {
      isVisible.current = !!handle
      if (handle && carriedOut.current !== plan) awaitedUnder(provider).add(observer)
      else if (awaitedUnder(provider).delete(observer)) catchUp(provider)
    },
    () => observer,
  )
  useEffect(() => {
    carriedOut.current = plan
    awaitedUnder(provider).delete(observer)
    catchUp(provider)
  })
  useEffect(() => {
    if (key === undefined) return undefined
    return observe(provider.store, key).listen((canWait) => {
      // Only `renderSoon` is certain to end in a commit: React drops any other render that changes nothing.
      const willCommit = canWait && isVisible.current && observer.tracker.needsRender()
      if (willCommit) awaitedUnder(provider).add(observer)
      else catchUp(provider)
    }, false)
  }, [provider, observer, key])
}
