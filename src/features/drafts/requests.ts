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
import { ownJobs, waitingSave, type BoundRecord, type Draft, type LoadCause } from './boundRecord'
import { checkNesting } from './checkValues'
import { checkUnchanged } from './devChecks'
import { review } from './driver'
import { confirmsSave, receive, requireLoad } from './rules/comparing'
import { forgetTyped } from './rules/editing'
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
      // Restore a closed page's edits first. Otherwise the record would show as saved without them.
      if (cause) storageOf(bound)?.beforeEdit(bound.key)
      if (cause) bringForward(ownJobs(bound))
      const state = stateOf(bound)
      if (cause && state.typed) update(bound, forgetTyped)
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
      const before = stateOf(bound)
      const isForSave = wantsSave(before) && !waitingSave(bound)
      sendWith(bound, job, action, send, (state) => afterLoad(state, action, now, isForSave))
      if (action.meta.keepLatest === 'fulfilled' && confirmsSave(before, stateOf(bound)))
        refresh(bound)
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
    blockedBy: (job) => !job.isStarted && isRestoring(boundFor(job)) && 'pause',
    // A save whose record is too old is cancelled too. `review` then starts a load, and a new save after it.
    isUnwanted: (job) => {
      if (job.isStarted) return false
      const bound = boundFor(job)
      storageOf(bound)?.beforeSave(job.key)
      if (!canSave(stateOf(bound), Date.now(), draft.trustFor)) withdrawn.add(job)
      return withdrawn.has(job)
    },
    argAtStart: (job) => {
      const state = stateOf(boundFor(job))
      const { id, base, unconfirmed } = state
      const changes = changesToSend(state)
      // Without `unconfirmed`, a PUT could put back the value that a lagging replica gave for `base`.
      return { id, changes, value: { ...base, ...unconfirmed, ...changes }, base }
    },
    send: (job, action, send) => {
      const [bound, now] = [boundFor(job), Date.now()]
      const overlaps = jobsOn(job.binding, job.key).some(
        (other) => other !== job && other.isStarted,
      )
      const stage = action.meta.keepLatest
      if (process.env.NODE_ENV !== 'production' && stage === 'fulfilled')
        safely(job.binding.config, () => {
          checkUnchanged(name, (action.meta.arg as { changes: Fields }).changes)
        })
      sendWith(bound, job, action, send, (state) =>
        withdrawn.has(job) ? state : afterSave(state, action, now, overlaps),
      )
      // Store what has gone out. If this page never hears the answer, the next would take it for a conflict.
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
      if (isOld) next = changeEntry(next, bound, requireLoad)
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

/** Only a frozen page hears an answer after the timeout, and that answer may be hours old. */
function wasFrozenDuring(job: RequestJob): boolean {
  return Date.now() - (startTimes.get(job) as number) > (job.settings.timeout || LONGEST_REQUEST)
}

/** @param isForSave Whether there are edits whose debounce is over, and which wait only for this load. */
function afterLoad(
  state: DraftState,
  action: LifecycleAction,
  now: number,
  isForSave: boolean,
): DraftState {
  if (action.meta.keepLatest === 'pending')
    return {
      ...state,
      isLoadedForSave: isForSave,
      receivedAt: isForSave ? undefined : state.receivedAt,
    }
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
  // A save gets its `changes` when it starts, so this one can only have been aborted while it waited.
  if (!changes) return failure && wantsSave(state) ? postpone(state, failure.error) : state
  if (stage === 'pending') return saveStarted(state, { requestId, changes }, overlaps)
  if (state.sending?.requestId !== requestId) {
    // This save overlapped another request, so its values are in `unanswered`, and a load will tell what
    // became of them. If `unanswered` is empty, the draft has been cleared since, and has nothing to retry.
    const mustWait = failure && !failure.isRefusal && state.unanswered.size > 0
    return mustWait ? postpone(state, failure.error) : state
  }
  if (stage === 'fulfilled') return saveFulfilled(state, readable(action.payload), now)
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

/** An answer that is too deep to compare counts as none. The load that follows then says what is wrong. */
function readable(answer: unknown): unknown {
  try {
    if (isPlainObject(answer)) checkNesting(answer as Fields, 'the answer')
    return answer
  } catch {
    return undefined
  }
}

function checkRecord(result: unknown, name: string): unknown {
  if (isPlainObject(result)) checkNesting(result as Fields, `the result of ${name}.load`)
  if (isPlainObject(result) || result instanceof Rejection) return result
  const message = `The result of ${name}.load must be a plain object`
  if (process.env.NODE_ENV === 'production') throw new TypeError(message)
  // Its class, such as Array or Response, tells more than its type.
  throw new TypeError(`${message}, not ${String(result ? result.constructor.name : result)}`)
}
