// What becomes of an action that has passed through JSON or `structuredClone`, which drop symbols.

import type { UnknownAction } from '@reduxjs/toolkit'
import type { AttachedAction } from '../request/definition'
import type { Config } from './options'

/** If it were passed on, a draft's `edit` would reach the reducers and change nothing, in silence. */
export function lostCommand({ type }: UnknownAction): Error {
  const advice =
    process.env.NODE_ENV !== 'production'
      ? '. Send plain data from the worker or the other tab, and call the action creator where the store is'
      : ''
  return new Error(`${type} was serialised and lost its handler${advice}`)
}

/** Gives a request action its attachment again. */
export function revive(action: AttachedAction, { requests }: Config): AttachedAction {
  const request: unknown = requests.find(({ type }) => type === action.type)
  if (!request) {
    const advice =
      process.env.NODE_ENV !== 'production'
        ? '. If it was copied from another tab, as redux-state-sync does, keep request actions out of the sync, or each tab would send it (see docs/several-tabs.md). If this store is the one to run it, list its creator in createRequestMiddleware({ requests })'
        : ''
    throw new Error(`${action.type} was serialised and lost its handler${advice}`)
  }
  const { arg, overrides } = action.meta
  const { meta } = (request as (...args: unknown[]) => AttachedAction)(arg, overrides)
  return { ...action, meta: { ...action.meta, ...meta } }
}
