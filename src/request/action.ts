import type { ControlAction } from '../actions/control'
import type { StageAction } from '../actions/lifecycle'
import type { RequestEvent } from '../run/events'
import type { CheckedSettings } from '../settings/check'
import type { RequestOverrides, RetryOptions } from '../settings/settings'
import type { RequestHandle } from './handle'
import type { RequestHandler } from './handler'

/** What `createRequest` was given. */
export interface Definition {
  key: string
  /** The source of its action types. A string made anew would be hashed anew by every reducer. */
  stages: Record<RequestEvent['stage'], { type: string }>
  handler: RequestHandler<unknown, unknown>
  settings: CheckedSettings
}

/** The part of a request action that cannot be serialised. */
export interface Attachment {
  definition: Definition
  signal?: AbortSignal
  when?: RetryOptions['when']
}

/**
 * Where in `meta` the attachment is. A spread copies a symbol's field, while JSON, structuredClone
 * and RTK's serialisability check pass it over. It is a registered symbol, so that the ESM and the
 * CommonJS build agree on it.
 */
export const ATTACHMENT = /* @__PURE__ */ Symbol.for('redux-keep-latest')

/** Asks the middleware to run a request. */
export type RequestAction<Result = unknown, Arg = unknown, RejectValue = unknown> = StageAction<
  'request',
  Arg,
  undefined,
  {
    /** The overrides that were given, less `signal` and `retry.when`. */
    overrides?: Omit<RequestOverrides, 'signal'>
    /** Carries types to `dispatch`. It is never set. */
    '~types'?: { result: Result; rejectValue: RejectValue }
  }
>

/** A request action as the library itself sees it. */
export type AttachedAction = RequestAction & {
  meta: { overrides?: CheckedSettings; [ATTACHMENT]?: Attachment }
}

/** What the middleware adds to a store's `dispatch`. */
export interface RequestDispatch {
  <Result, Arg, RejectValue>(
    action: RequestAction<Result, Arg, RejectValue>,
  ): RequestHandle<Result, Arg, RejectValue>
  /** For an action that may be one of several requests. */
  (action: RequestAction): RequestHandle
  (action: ControlAction<'whenIdle'>): Promise<void>
}
