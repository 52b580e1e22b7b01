import type { UnknownAction } from '@reduxjs/toolkit'
import type { RequestError } from '../../../base/errors/errors'
import { waitOf } from '../../../base/scheduler/inspect'
import { isClosing, stageOf, type LifecycleAction } from '../../actions/lifecycle'
import type { RequestHandle } from '../../request/handle'
import type { RequestApi } from '../../request/handler'
import type { Binding } from '../binding'
import type { RequestJob } from '../extension'
import { jobsUnder } from '../jobs'
import { listen } from '../listeners'
import type { Warn } from './warnOnce'

/** What a running attempt has done with its `api`. */
interface Use {
  job: RequestJob
  signal: AbortSignal
  canBeStopped: boolean
  /** The ids of the requests on its own key that it has awaited. */
  awaited: string[]
}

/** For each store that is watched, the running attempts by their request's id. */
const usesByStore = /* @__PURE__ */ new WeakMap<Binding, Map<string, Use>>()

/** Finds why an attempt timed out, where the cause is in its handler. */
export function watchHandlers(binding: Binding, warn: Warn): void {
  const uses = new Map<string, Use>()
  usesByStore.set(binding, uses)
  const before = (action: UnknownAction): void => {
    const stage = stageOf(action)
    if (!stage || (stage !== 'retrying' && !isClosing(stage))) return
    const { meta, error } = action as LifecycleAction & { error?: RequestError }
    const use = uses.get(meta.requestId)
    uses.delete(meta.requestId)
    if (use?.signal.aborted && error?.name === 'TimeoutError') explainTimeout(use, warn)
  }
  listen(binding, { before })
}

/** A handler's second argument, made to notice how it is used. */
export function watchedApi(job: RequestJob, api: RequestApi): RequestApi {
  const uses = usesByStore.get(job.binding)
  if (!uses) return api
  const use: Use = { job, signal: api.signal, canBeStopped: false, awaited: [] }
  uses.set(job.requestId, use)
  return recordUse(use, api)
}

function explainTimeout({ job, canBeStopped, awaited }: Use, warn: Warn): void {
  const { name } = job.definition
  const isBlocking = jobsUnder(job.binding, job.key).some(
    (other) => waitOf(other) !== undefined && awaited.includes(other.requestId),
  )
  if (isBlocking) {
    warn(
      `The handler of "${name}" awaits a request on its own key, which cannot start until it ends. Dispatch that one without await, or give it another key.`,
    )
  } else if (!canBeStopped) {
    warn(
      `"${name}" timed out, but its work goes on, because its handler never took the signal. Pass { signal } from its second argument to fetch or your client.`,
    )
  }
}

function recordUse(use: Use, api: RequestApi): RequestApi {
  const dispatch = (action: unknown): unknown => {
    // A thunk's work may be meant to go on, as a fetch that RTK Query shares does.
    if (typeof action === 'function') use.canBeStopped = true
    const result: unknown = api.dispatch(action as UnknownAction)
    const handle = result as Partial<RequestHandle> | undefined
    if (handle?.unwrap && handle.key === use.job.key) recordAwait(use, handle as RequestHandle)
    return result
  }
  const watched = { ...api, dispatch: dispatch as RequestApi['dispatch'] }
  return new Proxy(watched, {
    get: (_, member: keyof RequestApi) => {
      if (member === 'signal' || member === 'delay') use.canBeStopped = true
      return watched[member]
    },
  })
}

function recordAwait(use: Use, handle: RequestHandle): void {
  // `await`, `then` and `unwrap` all look up the constructor of the promise.
  Object.defineProperty(handle, 'constructor', {
    configurable: true,
    get: () => {
      use.awaited.push(handle.requestId)
      return Promise
    },
  })
}
