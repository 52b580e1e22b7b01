// What each policy does. Its name is in settings/, and one that drops requests is in `neverDropped` too.

import type { Policy } from '../settings/settings'

/** What a new request finds on its key. */
export interface Situation {
  /** Nothing but another lane, `maxRunning` or `rateLimit` stands between it and its start. */
  isFree: boolean
  /** `maxRunning` or `rateLimit` would hold it. */
  lacksPlace: boolean
  /** As many wait as its `maxQueue` allows. */
  isFull: boolean
}

/**
 * - `join`: wait last in the queue.
 * - `replaceWaiting`: the same, and supersede the request that waits to start or to be retried.
 * - `replaceAll`: the same, and supersede those that run too.
 * - `drop`, `overflow`: end at once, as aborted or as rejected.
 *
 * No decision touches a request that was accepted under `enqueue`, or one of another lane.
 */
export type Decision = 'join' | 'replaceWaiting' | 'replaceAll' | 'drop' | 'overflow'

export const policies: Record<Policy, (situation: Situation) => Decision> = {
  keepLatest: () => 'replaceWaiting',
  takeLatest: () => 'replaceAll',
  takeLeading: ({ isFree }) => (isFree ? 'join' : 'drop'),
  enqueue: ({ isFree, lacksPlace, isFull }) =>
    isFull && (!isFree || lacksPlace) ? 'overflow' : 'join',
}

/** Whether a newer request can make one of this policy obsolete: replace it, or end its retries. */
export const policiesThatGiveWay: Record<Policy, boolean> = {
  keepLatest: true,
  takeLatest: true,
  takeLeading: true,
  enqueue: false,
}
