import type { ThunkDispatch, UnknownAction } from '@reduxjs/toolkit'
import type { AttemptApi } from '../../base/run/attempt'
import type { CacheMode } from '../../base/run/cache'
import type { Rejection } from '../../base/run/events'
import type { RequestDispatch } from './action'

/** The types that `createRequest.withTypes` can fix. Those left out are `unknown`. */
export interface RequestTypes {
  state?: unknown
  dispatch?: unknown
  extra?: unknown
  rejectValue?: unknown
}

export type TypeOf<Types, Name extends keyof RequestTypes, Otherwise = unknown> =
  Types extends Record<Name, infer Type> ? Type : Otherwise

/** A handler's second argument. Every member can be destructured. */
export interface RequestApi<Types extends RequestTypes = RequestTypes> extends AttemptApi {
  /**
   * The `cache` to pass to `fetch`. It is `no-cache` where the answer must be fresh, as for a refetch,
   * a poll or a draft's load, and `reload` for a hedge's second call. `fetchJson` learns it from `signal`.
   */
  cache: CacheMode
  /** The store's `dispatch`. It still works after an abort, so check `signal.aborted` first. */
  dispatch: RequestDispatch &
    TypeOf<
      Types,
      'dispatch',
      ThunkDispatch<TypeOf<Types, 'state'>, TypeOf<Types, 'extra'>, UnknownAction>
    >
  /** The store's `getState`. */
  getState: () => TypeOf<Types, 'state'>
  /** The middleware's `extra` option. */
  extra: TypeOf<Types, 'extra'>
  /** The same for every attempt. A write's `idempotencyKey` also outlasts the user's `retry()`. */
  requestId: string
  /** Return or throw what this makes to end as `rejected` with `value` as the payload. */
  rejectWithValue: (value: TypeOf<Types, 'rejectValue'>) => Rejection<TypeOf<Types, 'rejectValue'>>
}

/** Does a request's work, over any transport. */
export type RequestHandler<Result, Arg, Types extends RequestTypes = RequestTypes> = (
  arg: Arg,
  api: RequestApi<Types>,
) =>
  | PromiseLike<Result | Rejection<TypeOf<Types, 'rejectValue'>>>
  | Result
  | Rejection<TypeOf<Types, 'rejectValue'>>
