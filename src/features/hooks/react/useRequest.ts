import type { SkipToken } from '@reduxjs/toolkit/query'
import { useCallback, useEffect, useInsertionEffect, useState } from 'react'
import { useStore } from 'react-redux'
import type { RequestCreator, WithArg } from '../../../core/request/creator'
import type { StateWithRequests } from '../../../core/status/state'
import type { Listener } from '../observedKey'
import type { UseRequestOptions } from '../options'
import { RequestObserver, type UseRequestResult } from '../requestObserver'
import { putOnScreen } from '../screen'
import type { AnyRequest } from '../target'
import { checkRequest } from '../devChecks'
import { useCatchUpInAct } from './useCatchUpInAct'
import { useObserved } from './useObserved'

/**
 * Runs a request on mount and whenever `arg` changes by value, and returns its key's status. What
 * it started is aborted when the last hook on that key unmounts, skips or moves to another key.
 *
 * @example
 * const { status, data } = useRequest(search, query || skipToken)
 */
export function useRequest<Result, Arg, RejectValue>(
  request: RequestCreator<Result, Arg, RejectValue>,
  ...args: WithArg<
    NoInfer<Arg>,
    [options?: UseRequestOptions<NoInfer<Result>, NoInfer<RejectValue>>],
    SkipToken
  >
): UseRequestResult<Result, Arg, RejectValue> {
  if (process.env.NODE_ENV !== 'production') checkRequest(request, 'useRequest')
  const [arg, options] = args as [unknown, UseRequestOptions?]

  const store = useStore<StateWithRequests>()
  const [observer] = useState(() => new RequestObserver())
  const plan = observer.plan(store, request as AnyRequest, arg, options)
  const key = plan.target?.key

  // This kind of effect runs before all others, and StrictMode does not repeat it.
  useInsertionEffect(() => observer.commit(plan))
  useInsertionEffect(() => (key === undefined ? undefined : putOnScreen(store, key)), [store, key])
  const result = useObserved(store, {
    tracker: observer.tracker,
    listen: useCallback(
      (listener: Listener) =>
        key === undefined ? undefined : observer.listen(store, key, listener),
      [observer, store, key],
    ),
    select: (state) => observer.select(plan, state),
    isNew: plan.target !== observer.committed?.target,
  })
  useEffect(() => {
    observer.carryOut()
  })
  // eslint-disable-next-line react-hooks/rules-of-hooks -- A build never changes its mode.
  if (process.env.NODE_ENV !== 'production') useCatchUpInAct(observer, plan)
  return result as UseRequestResult<Result, Arg, RejectValue>
}
