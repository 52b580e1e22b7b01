// The job that every contender does: the latest request of a key wins, the handler gets a real
// AbortSignal, a timeout is armed, and the store sees a pending and a closing action.

import { createAction } from '@reduxjs/toolkit'

export const TIMEOUT = 8000

/** @typedef {{ key: string, id: number }} Arg */
/** @typedef {(arg: Arg, signal: AbortSignal) => Promise<number>} Handler */

/**
 * @typedef {object} Job
 * @property {Handler} handler
 * @property {import('redux').Reducer} reducer
 * @property {boolean} isKeyed Without it there is one key, and no contender pays for a look-up.
 */

/**
 * @typedef {object} App
 * @property {import('redux').Store} store
 * @property {(arg: Arg) => unknown} request
 * @property {'waits' | 'aborts' | 'abortsSilently'} [onNewer] What a newer request does on a busy
 *   key. `abortsSilently` leaves the older request without a closing action.
 */

/** @typedef {(job: Job) => App} Contender */

export const requested = createAction('job/request')
export const pending = createAction('job/pending')
export const fulfilled = createAction('job/fulfilled')
export const rejected = createAction('job/rejected')
