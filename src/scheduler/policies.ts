import type { Policy } from '../settings/settings'

/** What a new request finds on its key. */
export interface Situation {
  /** Nothing stands between it and its start. */
  canStart: boolean
  /** As many wait as its `maxQueue` allows. */
  isFull: boolean
  /** The running request has failed, and waits to be retried. */
  isBackingOff: boolean
}

/**
 * - `join`: take the last place in the queue.
 * - `replaceWaiting`: the same, and supersede the waiting request.
 * - `replaceAll`: the same, and supersede the running request too.
 * - `drop`, `overflow`: end at once, as aborted or as rejected.
 *
 * No decision touches a request that was accepted under `enqueue`.
 */
export type Decision = 'join' | 'replaceWaiting' | 'replaceAll' | 'drop' | 'overflow'

export const policies: Record<Policy, (situation: Situation) => Decision> = {
  keepLatest: ({ isBackingOff }) => (isBackingOff ? 'replaceAll' : 'replaceWaiting'),
  takeLatest: () => 'replaceAll',
  takeLeading: ({ canStart }) => (canStart ? 'join' : 'drop'),
  enqueue: ({ canStart, isFull }) => (isFull && !canStart ? 'overflow' : 'join'),
}
