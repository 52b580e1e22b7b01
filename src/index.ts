export { createRequest } from './core/request/createRequest'
export type { CreateRequest, RequestOptions } from './core/request/createRequest'
export type { RequestAction, RequestDispatch } from './core/request/action'
export type { RequestCreator } from './core/request/creator'
export type { StageCreator } from './core/request/stages'
export type { RequestHandle } from './core/request/handle'
export type { RequestApi, RequestHandler, RequestTypes } from './core/request/handler'

export { createRequestMiddleware } from './core/middleware/createRequestMiddleware'
export type { RequestMiddlewareOptions } from './core/middleware/options'
export type {
  Policy,
  RequestOverrides,
  RequestSettings,
  RetryOptions,
} from './base/settings/settings'

export { isAborted, isTimeout, matchesKey } from './core/actions/matchers'
export type {
  AbortedAction,
  ClosingAction,
  FulfilledAction,
  LifecycleAction,
  PendingAction,
  ProgressAction,
  RejectedAction,
  RetryingAction,
  TimeoutAction,
} from './core/actions/lifecycle'
export type { RequestError } from './base/errors/errors'
export type { Progress, Rejection } from './base/run/events'

export {
  abortRequests,
  clearRequests,
  flushRequests,
  pauseRequests,
  refetchRequests,
  resumeRequests,
  whenIdle,
} from './core/actions/control'
export type { ControlAction, ControlActionCreator } from './core/actions/control'
export { inspectRequests } from './core/middleware/inspectRequests'
export type { InspectAction, OpenRequest } from './core/actions/inspect'
export { pauseWhileOffline } from './features/offline/pauseWhileOffline'

export { requestsSlice } from './core/status/slice'
export { selectIsBusy, selectIsPaused, selectRequest } from './core/status/selectors'
export { restoreRequests } from './core/status/restore'
export { mergeRequests } from './core/status/merge'
export type { MergeOptions } from './core/status/merge'
export type { RequestsState, RequestState, StateWithRequests } from './core/status/state'

export { hedged } from './features/hedged/hedged'
export type { HedgedOptions } from './features/hedged/hedged'

export { fetchJson } from './features/http/fetchJson'
export type { FetchJsonInit } from './features/http/fetchJson'
export { HttpError, ParseError, TooLargeError } from './features/http/errors'

export { createWrite } from './features/writes/createWrite'
export type { CreateWrite, WriteApi, WriteCreator } from './features/writes/createWrite'
export type { FailedWrite, OpenWrite } from './delivery/listedWrites'
export type { WriteOptions } from './features/writes/options'
export type { UpdateRead } from './features/writes/updates'
export { selectSaveStatus } from './delivery/saveStatus'
export type { SaveStatus } from './delivery/saveStatus'
