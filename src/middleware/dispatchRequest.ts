import { toAction, type ClosingAction } from '../actions/lifecycle'
import { ATTACHMENT, type AttachedAction, type Attachment } from '../request/action'
import { toHandle, type RequestHandle } from '../request/handle'
import { Rejection } from '../run/events'
import { submit } from '../scheduler/flow'
import { isBusy, queueOf, type Job, type Scheduler } from '../scheduler/queue'
import { emit, type StoreApi } from './emit'
import type { Config } from './options'

/** The middleware, as it is applied to one store. */
export interface Binding {
  config: Config
  store: StoreApi
  scheduler: Scheduler
  nextId: () => string
}

const rejectWithValue = (value: unknown): Rejection<unknown> => new Rejection(value)

/** Turns a request action into a job, and the job's events into actions. */
export function dispatchRequest(
  binding: Binding,
  given: AttachedAction,
  next: (action: unknown) => unknown,
): RequestHandle {
  const { config, store } = binding
  const action = given.meta[ATTACHMENT] ? given : revive(given, config)
  const { arg, key, overrides } = action.meta
  const { definition, signal, when } = action.meta[ATTACHMENT] as Attachment
  const requestId = binding.nextId()

  let settings = config.settingsFor(definition, key, overrides)
  if (when) settings = { ...settings, retry: { ...settings.retry, when } }

  let resolve: (action: ClosingAction) => void
  const closing = new Promise<ClosingAction>((resolveClosing) => (resolve = resolveClosing))

  const job: Job = {
    queue: queueOf(binding.scheduler, key),
    key,
    settings,
    signal,
    work: ({ signal, attempt, delay, progress }) =>
      definition.handler(arg, {
        signal,
        attempt,
        delay,
        progress,
        dispatch: store.dispatch,
        getState: store.getState,
        extra: config.extra,
        requestId,
        rejectWithValue,
      }),
    report: (event) => {
      const meta = { arg, requestId, key, busy: isBusy(job.queue) }
      const reported = toAction(definition.name, event, meta, !!job.isStarted)
      emit(store, reported, config.onError)
      if (event === job.outcome) resolve(reported as ClosingAction)
    },
  }

  submit(job, () => next({ ...action, meta: { ...action.meta, requestId } }))
  return toHandle(closing, job, requestId)
}

/** Makes an action whole again that lost its attachment to JSON or `structuredClone`. */
function revive(action: AttachedAction, { requests }: Config): AttachedAction {
  const request: unknown = requests.find(({ type }) => type === action.type)
  if (!request) {
    throw new Error(
      `${action.type} was serialised and lost its handler. List its creator in createRequestMiddleware({ requests })`,
    )
  }
  const { arg, overrides } = action.meta
  const { meta } = (request as (...args: unknown[]) => AttachedAction)(arg, overrides)
  return { ...action, meta: { ...action.meta, ...meta } }
}
