import type { SkipToken } from '@reduxjs/toolkit/query'
import { useMemo, useState } from 'react'
import { useStore } from 'react-redux'
import type { RequestCreator } from '../../../core/request/creator'
import { definitionOf } from '../../../core/request/definition'
import type { RequestState, StateWithRequests } from '../../../core/status/state'
import type { Listener } from '../observedKey'
import { observe } from '../registry'
import { skipToken } from '../skipToken'
import { controlsOf, selectStatus, type AnyRequest, type KeyControls } from '../target'
import { Tracker } from '../tracker'
import { checkArgIsGiven, checkRequest } from '../devChecks'
import { useObserved } from './useObserved'

/** The status of a key, with functions that keep their identity for as long as the key does. */
export type UseRequestStatusResult<Result, RejectValue = unknown> = RequestState<
  Result,
  RejectValue
> &
  KeyControls

/**
 * Follows a request's key from mount, whoever dispatches on it, and runs nothing. With `keyBy`,
 * pass as much of the argument as that reads.
 *
 * @example
 * const { status, error, flush } = useRequestStatus(saveNote, { id })
 */
export function useRequestStatus<Result, Arg, RejectValue>(
  request: RequestCreator<Result, Arg, RejectValue>,
  ...args: [arg?: NoInfer<Arg | Partial<Arg>> | SkipToken]
): UseRequestStatusResult<Result, RejectValue> {
  if (process.env.NODE_ENV !== 'production') {
    checkRequest(request, 'useRequestStatus')
    checkArgIsGiven(request as AnyRequest, args)
  }
  const store = useStore<StateWithRequests>()
  const key = args[0] === skipToken ? undefined : request.keyOf(args[0] as Arg)
  const { name } = definitionOf(request)
  const [tracker] = useState(() => new Tracker<RequestState & KeyControls>())
  const observer = useMemo(() => {
    const source = key === undefined ? undefined : { store, key, name }
    const controls = controlsOf(() => source)
    return {
      tracker,
      listen: (listener: Listener) => source && observe(store, source.key).listen(listener),
      select: (state: StateWithRequests) => ({ ...selectStatus(state, source), ...controls }),
    }
  }, [tracker, store, key, name])
  return useObserved(store, observer) as UseRequestStatusResult<Result, RejectValue>
}
