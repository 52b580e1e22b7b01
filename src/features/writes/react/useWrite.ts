import { useCallback, useMemo, useState } from 'react'
import { useStore } from 'react-redux'
import type { RequestArgs } from '../../../core/request/creator'
import { definitionOf, withAttachment } from '../../../core/request/definition'
import type { RequestHandle } from '../../../core/request/handle'
import type { StateWithRequests } from '../../../core/status/state'
import { useObserved } from '../../hooks/react/useObserved'
import type { WriteCreator } from '../createWrite'
import { checkIsWrite } from '../devChecks'
import type { WriteAttachment } from '../write'
import { WriteObserver, type WriteState } from '../writeObserver'

/** The function that runs the write, and where its runs stand. */
export type UseWriteResult<Result, Arg, RejectValue = unknown> = [
  run: (...args: RequestArgs<Arg>) => RequestHandle<Result, Arg, RejectValue>,
  state: WriteState<Result, Arg, RejectValue>,
]

/**
 * Runs a write when asked, and lists those that are open or have failed. `run` is stable, and returns the
 * handle. Unmounting aborts nothing.
 *
 * @example
 * const [add, { status, failed }] = useWrite(addTodo)
 */
export function useWrite<Result, Arg, RejectValue>(
  write: WriteCreator<Result, Arg, RejectValue>,
): UseWriteResult<Result, Arg, RejectValue> {
  if (process.env.NODE_ENV !== 'production') checkIsWrite(write)
  const store = useStore<StateWithRequests>()
  const { name } = definitionOf(write)
  // It is state and goes by name, so that it outlasts Fast Refresh.
  const [observer, setObserver] = useState(() => new WriteObserver(store, name))
  if (observer.store !== store || observer.name !== name)
    setObserver(new WriteObserver(store, name))

  const run = useCallback(
    (...args: RequestArgs<Arg>) =>
      store.dispatch(withAttachment<WriteAttachment>(write(...args), { observer })) as unknown,
    [store, write, observer],
  )
  const { tracker, listen } = observer
  const state = useObserved(store, { tracker, listen, select: (root) => observer.select(root) })
  return useMemo(() => [run, state] as UseWriteResult<Result, Arg, RejectValue>, [run, state])
}
