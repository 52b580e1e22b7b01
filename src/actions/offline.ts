import { nanoid } from '@reduxjs/toolkit'
import { pauseRequests, resumeRequests, type ControlAction } from './control'

/**
 * Holds the requests of a key, or of all keys, while the browser is offline. This pause and the
 * app's own never lift each other. Where there is no browser, it does nothing.
 *
 * @returns A function that stops watching and lifts this pause.
 */
export function pauseWhileOffline(
  dispatch: (action: ControlAction) => unknown,
  ...key: [] | [key: string]
): () => void {
  const payload = { ...pauseRequests(...key).payload, holder: nanoid() }
  const platform = globalThis as Partial<Pick<Window, 'navigator' | keyof EventTarget>>

  let isPaused = false
  const setPaused = (paused: boolean): void => {
    if (paused === isPaused) return
    isPaused = paused
    dispatch({ type: paused ? pauseRequests.type : resumeRequests.type, payload })
  }
  const onChange = (event: Event): void => {
    setPaused(event.type === 'offline')
  }

  const events = ['online', 'offline']
  for (const event of events) platform.addEventListener?.(event, onChange)
  setPaused(platform.navigator?.onLine === false)
  return () => {
    for (const event of events) platform.removeEventListener?.(event, onChange)
    setPaused(false)
  }
}
