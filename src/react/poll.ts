import type { Store } from '@reduxjs/toolkit'
import { after, type Timer } from '../run/timer'
import type { RequestState, StateWithRequests } from '../status/state'

/**
 * Calls `refetch` each time that a key has been at rest for `interval` ms. A call that falls due
 * on a hidden page waits until the page is shown. Returns the function that stops it.
 */
export function poll(
  store: Store<StateWithRequests>,
  select: (state: StateWithRequests) => RequestState,
  interval: number,
  refetch: () => unknown,
): () => void {
  const page = (globalThis as { document?: Document }).document
  let seen: RequestState | undefined
  let timer: Timer
  let isDue = false

  const refetchIfDue = (): void => {
    if (!isDue || page?.visibilityState === 'hidden') return
    isDue = false
    refetch()
  }
  const restartOnChange = (): void => {
    const state = select(store.getState())
    if (state === seen) return
    seen = state
    isDue = false
    clearTimeout(timer)
    timer = after(state.status !== 'pending' && interval, () => {
      isDue = true
      refetchIfDue()
    })
  }

  restartOnChange()
  const unsubscribe = store.subscribe(restartOnChange)
  page?.addEventListener('visibilitychange', refetchIfDue)
  return () => {
    clearTimeout(timer)
    unsubscribe()
    page?.removeEventListener('visibilitychange', refetchIfDue)
  }
}
