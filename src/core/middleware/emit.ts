import { safely } from '../../base/report'
import type { LifecycleAction } from '../actions/lifecycle'
import { missed } from '../status/actions'
import { findEntry } from '../status/entry'
import type { StoreApi } from './binding'

/** Dispatches an action that has no caller to throw to. */
export function emit(
  store: StoreApi,
  action: LifecycleAction,
  onError: (error: unknown) => void,
): void {
  const errors: unknown[] = []
  const collector = { onError: (error: unknown) => errors.push(error) }

  safely(collector, () => {
    const { key, busy } = action.meta
    const entry = findEntry(store.getState(), key)
    safely(collector, () => store.dispatch(action))
    // One reducer that throws makes all of them miss the action, and the slice would stay pending.
    // Another middleware may have swallowed the error, so a key's last action is always checked.
    const isSuspect = errors.length > 0 || !busy
    if (isSuspect && entry && entry === findEntry(store.getState(), key))
      store.dispatch(missed(action))
  })
  // Only now, because `onError` may dispatch something newer.
  for (const error of errors) onError(error)
}
