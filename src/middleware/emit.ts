import type { LifecycleAction } from '../actions/lifecycle'
import type { RequestApi } from '../request/handler'
import type { MissedAction, StateWithRequests } from '../status/state'

export type StoreApi = Pick<RequestApi, 'dispatch' | 'getState'>

/** Dispatches an action that has no caller to throw to. */
export function emit(
  store: StoreApi,
  action: LifecycleAction,
  onError: (error: unknown) => void,
): void {
  let slice: unknown
  try {
    slice = sliceOf(store)
    store.dispatch(action)
  } catch (error) {
    // One reducer that throws makes all of them miss the action, and the slice would stay pending.
    // It is told apart from the others, and before `onError` can dispatch anything newer.
    try {
      if (slice && slice === sliceOf(store)) store.dispatch(missed(action))
    } catch (secondError) {
      onError(secondError)
    }
    onError(error)
  }
}

function sliceOf(store: StoreApi): unknown {
  return (store.getState() as StateWithRequests | undefined)?.keepLatest
}

function missed(action: LifecycleAction): MissedAction {
  // Anywhere but in `meta.arg`, RTK would warn of an argument that cannot be serialised.
  const payload = { ...action, meta: { ...action.meta, arg: undefined } } as LifecycleAction
  return { type: 'keepLatest/missed', payload }
}
