import { useCallback, useMemo, useState } from 'react'
import { useStore } from 'react-redux'
import type { RequestOverrides } from '../../../base/settings/settings'
import type { RequestArgs, RequestCreator } from '../../../core/request/creator'
import { definitionOf } from '../../../core/request/definition'
import type { RequestHandle } from '../../../core/request/handle'
import type { RequestState, StateWithRequests } from '../../../core/status/state'
import { LazyObserver } from '../lazyObserver'
import type { Listener } from '../observedKey'
import type { AnyRequest, KeyControls } from '../target'
import { Tracker } from '../tracker'
import { checkRequest } from '../devChecks'
import { useObserved } from './useObserved'

/** The function that runs the request, and the status of the key that it last ran on. */
export type UseLazyRequestResult<Result, Arg, RejectValue = unknown> = [
  run: (...args: RequestArgs<Arg>) => RequestHandle<Result, Arg, RejectValue>,
  state: RequestState<Result, RejectValue> & KeyControls,
]

/**
 * Runs a request when asked. `run` is stable, and the status is `idle` until it is first called.
 * Unmounting aborts nothing. It is for reads: to write, use `useWrite`.
 *
 * @example
 * const [check, { data }] = useLazyRequest(checkAddress)
 */
export function useLazyRequest<Result, Arg, RejectValue>(
  request: RequestCreator<Result, Arg, RejectValue>,
): UseLazyRequestResult<Result, Arg, RejectValue> {
  if (process.env.NODE_ENV !== 'production') checkRequest(request, 'useLazyRequest')

  const store = useStore<StateWithRequests>()
  const { name } = definitionOf(request)
  const [{ observer, tracker }] = useState(() => ({
    observer: new LazyObserver(),
    tracker: new Tracker<RequestState & KeyControls>(),
  }))
  const run = useCallback(
    (arg?: unknown, overrides?: RequestOverrides) =>
      observer.run(store, request as AnyRequest, arg, overrides),
    [observer, store, request],
  )
  const state = useObserved(store, {
    tracker,
    listen: useCallback(
      (listener: Listener) => observer.listen(store, name, listener),
      [observer, store, name],
    ),
    select: (root) => observer.select(store, name, root),
  })
  return useMemo(() => [run, state] as UseLazyRequestResult<Result, Arg, RejectValue>, [run, state])
}
