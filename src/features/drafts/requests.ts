// A draft's two requests, `name/load` and `name/save`. They take turns on the record's key, and each
// of their actions brings the change that it makes to the draft.

import { isPlainObject } from '@reduxjs/toolkit'
import { serializeError } from '../../base/errors/errors'
import { safely } from '../../base/report'
import { Rejection } from '../../base/run/events'
import { putFirst } from '../../base/scheduler/verbs'
import type { CheckedSettings } from '../../base/settings/check'
import type { RequestSettings } from '../../base/settings/settings'
import { refetchRequests } from '../../core/actions/control'
import { isClosing, type ClosingAction, type LifecycleAction } from '../../core/actions/lifecycle'
import { extend, type RequestJob, type Send } from '../../core/middleware/extension'
import { jobsOn } from '../../core/middleware/jobs'
import { createRequest } from '../../core/request/createRequest'
import { withAttachment } from '../../core/request/definition'
import type { RequestHandler } from '../../core/request/handler'
import { updateEntry, withReducer, type Entries } from '../../core/status/actions'
import { patch, patchDetails } from '../../core/status/patch'
import { requireSlice } from '../../core/status/setup'
import type { KeyEntry } from '../../core/status/state'
import { bringForward, isInBackground } from '../../delivery/background'
import { isRefusal } from '../../delivery/refusal'
import { bindRecord, isLoading, isRestoring, stateOf, storageOf, update } from './boundRecord'
import { ownJobs, type BoundRecord, type Draft, type LoadCause } from './boundRecord'
import { review } from './driver'
import { confirmsSave, doubtBase, receive } from './rules/comparing'
import { forgetTypedTexts } from './rules/editing'
import { canSave, changesToSend, mustNotLoad, wantsSave } from './rules/next'
import { loadFailed, postpone, saveFailed, saveFulfilled, saveStarted } from './rules/saving'
import type { RequestFailure } from './rules/saving'
import type { DraftId, DraftState, Fields } from './rules/state'
import { changeEntry, type Transition } from './slice'

/** With no timeout, the most milliseconds that a request is believed to take. */
const LONGEST_REQUEST = 300_000

/** When each request started, by the wall clock. */
const startTimes = /* @__PURE__ */ new WeakMap<RequestJob, number>()
/** The waiting saves that the draft itself has cancelled. */
const withdrawn = /* @__PURE__ */ new WeakSet<RequestJob>()

/** No `defaults` or `keys` may have a request overlap another, or repeat with no comparing. */
const fixedSettings: CheckedSettings = {
  policy: 'keepLatest',
  preemptAfter: false,
  overtakeAfter: false,
  throttle: 0,
  rateLimit: false,
  retry: { limit: 0 },
}

export function createLoad(
  draft: Draft,
  handler: RequestHandler<unknown, DraftId>,
  timeout: RequestSettings['timeout'],
): Draft['load'] {
  const { name } = draft
  const request = createRequest(
    `${name}/load`,
    async (id: DraftId, api) => checkRecord(await handler(id, api), name),
    { key: name, keyBy: (id) => id, timeout },
  )

  extend(request, {
    lane: `${name}/load`,
    role: 'load',
    fixedSettings: { ...fixedSettings, debounce: 0 },
    dispatch: (binding, action, submit) => {
      const { arg, cause } = action.meta as { arg: DraftId; cause?: LoadCause }
      requireSlice(binding.store)
      const bound = bindRecord(draft, binding, arg)
      // Or the record would show as saved, while a closed page's edits wait to be restored.
      if (cause) storageOf(bound)?.beforeEdit(bound.key)
      if (cause) bringForward(ownJobs(bound))
      const state = stateOf(bound)
      if (cause && state.typedTexts) update(bound, forgetTypedTexts)
      const isNeedless = mustNotLoad(state) || (cause === 'mount' && isLoading(bound))
      // Only the app's own load has a caller that wants a handle.
      if (cause !== 'reload' && isNeedless) return undefined
      // A save may depend on it, so it does not end with the hook that started it.
      return submit(withAttachment(action, { owner: undefined }))
    },
    send: (job, action, send) => {
      if (action.meta.keepLatest === 'request') putFirst(job)
      const now = Date.now()
      const bound = bindRecord(draft, job.binding, job.arg as DraftId)
      const isSaved =
        action.meta.keepLatest === 'fulfilled' &&
        confirmsSave(stateOf(bound), action.payload as Fields)
      sendWith(bound, job, action, send, (state) => afterLoad(state, action, now))
      if (isSaved) refresh(bound)
    },
  })

  return request
}

export function createSave(
  draft: Draft,
  handler: RequestHandler<unknown, never>,
  settings: RequestSettings,
): Draft['save'] {
  const { name } = draft
  const request = createRequest(
    `${name}/save`,
    handler as RequestHandler<unknown, { id: DraftId }>,
    {
      ...settings,
      key: name,
      keyBy: ({ id }) => id,
    },
  )
  const boundFor = ({ binding, arg }: RequestJob): BoundRecord =>
    bindRecord(draft, binding, (arg as { id: DraftId }).id)

  extend(request, {
    lane: `${name}/save`,
    role: 'save',
    fixedSettings,
    isBlocked: (job) => !job.isStarted && isRestoring(boundFor(job)),
    // It is also cancelled if it must load first, and `review` then has a load and a save follow.
    isUnwanted: (job) => {
      if (job.isStarted) return false
      const bound = boundFor(job)
      storageOf(bound)?.beforeSave(job.key)
      if (!canSave(stateOf(bound), Date.now())) withdrawn.add(job)
      return withdrawn.has(job)
    },
    argAtStart: (job) => {
      const state = stateOf(boundFor(job))
      const { id, base } = state
      const changes = changesToSend(state)
      return { id, changes, value: { ...base, ...changes }, base }
    },
    send: (job, action, send) => {
      const [bound, now] = [boundFor(job), Date.now()]
      const overlaps = jobsOn(job.binding, job.key).some(
        (other) => other !== job && other.isStarted,
      )
      sendWith(bound, job, action, send, (state) =>
        withdrawn.has(job) ? state : afterSave(state, action, now, overlaps),
      )
      const stage = action.meta.keepLatest
      // The next page must know the values for its own, if this one never hears the answer.
      if (stage === 'pending') storageOf(bound)?.ensureStored(job.key)
      if (stage === 'fulfilled') refresh(bound)
    },
  })
  return request
}

function refresh({ binding, draft, id }: BoundRecord): void {
  safely(binding.config, () => {
    for (const key of draft.refreshedKeys(id)) binding.store.dispatch(refetchRequests(key))
  })
}

function sendWith(
  bound: BoundRecord,
  job: RequestJob,
  action: LifecycleAction,
  send: Send,
  transition: Transition,
): void {
  const stage = action.meta.keepLatest
  if (stage === 'pending') startTimes.set(job, Date.now())
  const isOld = stage === 'fulfilled' && wasFrozenDuring(job)
  const reduce = (entries: Entries): Entries =>
    updateEntry(entries, bound.key, (entry) => {
      let next = changeEntry(
        stage === 'fulfilled' ? withoutAnswer(entry) : entry,
        bound,
        transition,
      )
      if (isOld) next = changeEntry(next, bound, doubtBase)
      const isLoadStarting = action.type === `${bound.name}/load/pending`
      return isLoadStarting ? patchDetails(next, bound.name, { isOutdated: undefined }) : next
    })
  send(withReducer(action, reduce))
  if (isClosing(stage))
    safely(bound.binding.config, () => {
      review(bound, { isBackground: isInBackground(job) })
    })
}

/** The key's data is to be the draft's record. If the raw answer stayed too, it would be persisted twice. */
function withoutAnswer(entry: KeyEntry): KeyEntry {
  return patch(entry, { state: patch(entry.state, { data: undefined, isStale: false }) })
}

/** On a page that runs, the timeout would have ended a request that took so long. */
function wasFrozenDuring(job: RequestJob): boolean {
  return Date.now() - (startTimes.get(job) as number) > (job.settings.timeout || LONGEST_REQUEST)
}

function afterLoad(state: DraftState, action: LifecycleAction, now: number): DraftState {
  if (action.meta.keepLatest === 'fulfilled') return receive(state, action.payload as Fields, now)
  const failure = failureOf(action)
  return failure ? loadFailed(state, failure) : state
}

function afterSave(
  state: DraftState,
  action: LifecycleAction,
  now: number,
  overlaps: boolean,
): DraftState {
  const { keepLatest: stage, requestId, arg } = action.meta
  const { changes } = arg as { changes?: Fields }
  const failure = failureOf(action)
  // It has not started, so any failure is an abort.
  if (!changes) return failure && wantsSave(state) ? postpone(state, failure.error) : state
  if (stage === 'pending') return saveStarted(state, { requestId, changes }, overlaps)
  if (state.sending?.requestId !== requestId) {
    // It overlapped another, and a load will tell the rest. A draft that was dropped has nothing unanswered.
    const mustWait = failure && !failure.isRefusal && state.unanswered.size > 0
    return mustWait ? postpone(state, failure.error) : state
  }
  if (stage === 'fulfilled') return saveFulfilled(state, action.payload, now)
  return failure ? saveFailed(state, failure) : state
}

function failureOf(action: LifecycleAction): RequestFailure | undefined {
  if (!('error' in action) || !('condition' in action.meta)) return undefined
  const { meta, payload } = action
  // One that is replaced has not failed: its successor does the work.
  if ('reason' in meta && meta.reason === 'superseded') return undefined
  const error = meta.rejectedWithValue
    ? { body: payload, ...serializeError(payload) }
    : action.error
  return { error, isRefusal: isRefusal(action as ClosingAction) }
}

function checkRecord(result: unknown, name: string): unknown {
  if (isPlainObject(result) || result instanceof Rejection) return result
  const message = `The result of ${name}.load must be a plain object`
  if (process.env.NODE_ENV === 'production') throw new TypeError(message)
  // Its class, such as Array or Response, tells more than its type.
  throw new TypeError(`${message}, not ${String(result ? result.constructor.name : result)}`)
}
