// Where the screen keeps a view. To test another kind of target, give `createBoardWorld` another `Source`.

import type { Middleware, Reducer, UnknownAction } from '@reduxjs/toolkit'
import { clearRequests, createRequest, refetchRequests } from 'redux-keep-latest'
import type { Policy, RequestHandler, StateWithRequests, WriteOptions } from 'redux-keep-latest'
import { useRequest } from 'redux-keep-latest/react'
import type { Change, Id, View } from './model'

/** A view's value, with the time at which the server has read it. */
export interface Snapshot {
  readAt: number
  value: unknown
}

export type Update = Parameters<NonNullable<WriteOptions['optimisticUpdates']>>[1]

export interface Target {
  view: View
  /** Calls `update` for a write of this card. */
  update: (update: Update, id: Id, recipe: (data: Snapshot) => Snapshot) => void
  select: (state: StateWithRequests) => Snapshot | undefined
  useData: () => Snapshot | undefined
  refetch: () => UnknownAction
  /** Drops its data. */
  forget: () => UnknownAction
  /** Changes its data as an app may, and leaves the value as it is. */
  patch?: () => UnknownAction
  /** For a view whose value has an item for each page, of which the first few are loaded. */
  loadMore?: () => UnknownAction
}

/** @param isNeverWithheld The result will show even if it cannot be told which writes it has. */
export type Load = (view: View, signal: AbortSignal, isNeverWithheld?: boolean) => Promise<Snapshot>

export type Save = (change: Change, signal: AbortSignal, idempotencyKey: string) => Promise<unknown>

export type Source = (
  views: View[],
  load: Load,
  save: Save,
) => {
  targets: Target[]
  reducers?: Record<string, Reducer>
  middleware?: Middleware[]
  /** The handler of all writes, in place of one that calls `save`. */
  handler?: RequestHandler<unknown, Change> | undefined
}

/** A request of our own for each view. */
export const ownReads =
  (policy: Policy): Source =>
  (views, load) => ({
    targets: views.map((view): Target => {
      const arg = view.cardId ?? 'all'
      const read = createRequest(view.name, (_: Id, { signal }) => load(view, signal), {
        keyBy: (id) => id,
        timeout: false,
        policy,
      })
      return {
        view,
        update: (update, id, recipe) =>
          view.cardId === undefined ? update(read, recipe) : update(read, id, recipe),
        select: (state) => read.select(state, arg).data,
        useData: () => useRequest(read, arg).data,
        refetch: () => refetchRequests(read.key),
        forget: () => clearRequests(read.key),
      }
    }),
  })
