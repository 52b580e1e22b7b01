import type { Store } from '@reduxjs/toolkit'
import type { RequestState } from '../index'

/**
 * Calls `refetch` each time that a key has been at rest for `interval` ms. A call that falls due
 * on a hidden page waits until the page is shown. Returns the function that stops it.
 */
export function poll(
  store: Pick<Store, 'subscribe'>,
  getStatus: () => RequestState,
  interval: number,
  refetch: () => unknown,
): () => void {
  const page = (globalThis as { document?: Document }).document
  let seen: RequestState | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let isDue = false

  const refetchIfDue = (): void => {
    if (!isDue || page?.visibilityState === 'hidden') return
    isDue = false
    refetch()
  }
  const restartOnChange = (): void => {
    const state = getStatus()
    if (state === seen) return
    seen = state
    isDue = false
    clearTimeout(timer)
    if (state.status === 'pending') return
    timer = setTimeout(() => {
      isDue = true
      refetchIfDue()
    }, interval)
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
