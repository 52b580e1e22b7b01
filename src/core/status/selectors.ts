import { checkString } from '../../base/checks'
import { isShallowEqual } from '../../base/equal'
import { isPending } from './entry'
import { isPausedIn } from './pauses'
import type { KeyEntry, StoredState } from './state'
import { idleState, type RequestsState, type RequestState, type StateWithRequests } from './state'
import { createSearch, get } from './table'
import { viewOf } from './view'
import { refuseMissingSlice } from './devChecks'

/** The view that was last given out for each stored state. */
type Views = WeakMap<StoredState, RequestState>

const keyViews: Views = /* @__PURE__ */ new WeakMap()
const hasPending = /* @__PURE__ */ createSearch<KeyEntry>(isPending)

/** A slice that was injected is not in the state until the next action, and is empty until then. */
export function selectSlice({ keepLatest }: StateWithRequests): RequestsState {
  if (process.env.NODE_ENV !== 'production' && !keepLatest) refuseMissingSlice()
  return keepLatest ?? { version: 1, keys: {} }
}

function stableView(views: Views, entry: KeyEntry, name?: string): RequestState {
  const view = viewOf(entry, name)
  const last = views.get(entry.state)
  if (last && isShallowEqual(last, view)) return last
  views.set(entry.state, view)
  return view
}

/** The status of a full key. It is the same object until one of its fields changes. */
export function selectRequest(state: StateWithRequests, key: string): RequestState {
  checkString(key, 'The key of selectRequest')
  const entry = get(selectSlice(state), key)
  return entry ? stableView(keyViews, entry) : idleState
}

/** Whether a key or any `key:…` under it has work. With no key, whether any key has. */
export function selectIsBusy(state: StateWithRequests, key?: string): boolean {
  if (key !== undefined) checkString(key, 'The key of selectIsBusy')
  return hasPending(selectSlice(state), key)
}

/**
 * Whether a pause holds a key: its own, a parent's, or one of all keys, the offline one included.
 * With no key, whether any pause is set.
 */
export function selectIsPaused(state: StateWithRequests, key?: string): boolean {
  if (key !== undefined) checkString(key, 'The key of selectIsPaused')
  return isPausedIn(selectSlice(state), key)
}

/** Makes the selector of one request, which on a shared key shows that request's data and ending. */
export function createOwnSelector(
  name: string,
): (state: StateWithRequests, key: string) => RequestState {
  const ownViews: Views = new WeakMap()
  return (state, key) => {
    const entry = get(selectSlice(state), key)
    if (!entry) return idleState
    const [ofKey, view] = [stableView(keyViews, entry), stableView(ownViews, entry, name)]
    return isShallowEqual(ofKey, view) ? ofKey : view
  }
}
