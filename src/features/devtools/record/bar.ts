import type { RequestError } from '../../../base/errors/errors'
import type { AbortReason } from '../../../base/run/events'
import type { Wait } from '../../../base/scheduler/verbs'
import type { OpenRequest } from '../../../core/actions/inspect'
import type {
  ClosingAction,
  LifecycleAction,
  RetryingAction,
} from '../../../core/actions/lifecycle'
import { clip, describe } from './describe'

/** The most phases that are kept of one request, which may be retried without end. */
const MAX_PHASES = 24

/** What an open request does. It is `waiting` until the reason has been looked up. */
export type Activity = Wait | 'waiting' | 'running'

/** How a request ended. It is `ended` if the timeline did not hear how. */
export type Ending = 'fulfilled' | 'rejected' | 'timeout' | AbortReason | 'ended'

export interface Phase {
  activity: Activity
  from: number
}

/** What is known of one request. Times are those of `performance.now()`. It is never changed. */
export interface Bar {
  id: string
  key: string
  name: string
  /** As text, so that the argument itself is not kept alive. */
  arg: string
  /** Whether it was open before the recording began, so that its start is not known. */
  isPartial: boolean
  from: number
  to?: number
  /** The present phase, or the last. */
  phase: Phase
  earlier: Phase[]
  /** The milliseconds of all finished phases, also of those that are not kept. */
  spent: Partial<Record<Activity, number>>
  attempts: number
  /** Between two attempts: why the last failed, and when the next is due. */
  retry?: { cause: RequestError; dueAt: number }
  /** The failure that it ended in, or else the last that was retried. */
  error?: string
  /** That failure's HTTP status. */
  status?: number
  ending?: Ending
}

export function createBar(request: OpenRequest, now: number, isPartial: boolean): Bar {
  const { requestId: id, key, name, arg, waitingFor } = request
  const phase: Phase = { activity: 'waiting', from: now }
  return {
    id,
    key,
    name,
    arg: describe(arg),
    isPartial,
    from: now,
    phase,
    earlier: [],
    spent: {},
    attempts: waitingFor === 'retry' ? 1 : 0,
  }
}

/** The bar after the scheduler was seen to hold its request for `wait`, or to run it. */
export function afterLook(bar: Bar, wait: Wait | undefined, now: number): Bar {
  if (wait === undefined) return run(bar, now)
  if (wait === bar.phase.activity) return bar
  const isFirstLook = bar.phase.activity === 'waiting'
  return isFirstLook ? { ...bar, phase: { ...bar.phase, activity: wait } } : enter(bar, wait, now)
}

/** The bar after an action of its request. */
export function afterAction(bar: Bar, action: LifecycleAction, now: number): Bar {
  switch (action.meta.keepLatest) {
    case 'request':
      return bar
    case 'pending':
      // An autosave's argument grows until it starts.
      return { ...run(bar, now), arg: describe(action.meta.arg) }
    case 'progress':
      return run(bar, now)
    case 'retrying':
      return backOff(run(bar, now), action as RetryingAction, now)
    default:
      return close(bar, action as ClosingAction, now)
  }
}

export function end(bar: Bar, ending: Ending, now: number): Bar {
  return { ...bar, spent: spentBy(bar, now), to: now, retry: undefined, ending }
}

/** The milliseconds that a request has spent on each activity, the present one included. */
export function spentBy({ spent, phase, ending }: Bar, now: number): Bar['spent'] {
  if (ending) return spent
  return { ...spent, [phase.activity]: (spent[phase.activity] ?? 0) + now - phase.from }
}

function enter(bar: Bar, activity: Activity, now: number): Bar {
  const phase = { activity, from: now }
  // A request that starts within its own dispatch has not waited.
  if (bar.phase.activity === 'waiting' && now - bar.from < 5) {
    return { ...bar, phase: { activity, from: bar.from } }
  }
  const earlier = [...bar.earlier, bar.phase].slice(1 - MAX_PHASES)
  return { ...bar, phase, earlier, spent: spentBy(bar, now) }
}

function run(bar: Bar, now: number): Bar {
  const { phase, retry, attempts } = bar
  if (phase.activity === 'running') return bar
  // No action tells of a retry's start, so it is noticed late.
  const dueAt = retry && phase.activity === 'retry' ? retry.dueAt : now
  const from = Math.max(phase.from, Math.min(dueAt, now))
  return { ...enter(bar, 'running', from), attempts: attempts + 1, retry: undefined }
}

function backOff(bar: Bar, { meta, error }: RetryingAction, now: number): Bar {
  const retry = { cause: error, dueAt: now + meta.delay }
  return {
    ...enter(bar, 'retry', now),
    attempts: meta.attempt - 1,
    retry,
    error: describeError(error),
    status: error.status,
  }
}

function close(bar: Bar, action: ClosingAction, now: number): Bar {
  const { meta } = action
  const ending = meta.keepLatest === 'aborted' ? meta.reason : meta.keepLatest
  const last = hasRun(bar, action, now) ? run(bar, now) : bar
  if (!('error' in action) || meta.keepLatest === 'aborted') return end(last, ending, now)

  const value = action.meta.rejectedWithValue ? `\nrejectValue: ${describe(action.payload)}` : ''
  const { error } = action
  return end({ ...last, error: describeError(error) + value, status: error.status }, ending, now)
}

/** Whether an attempt was running when this action came, even one that began since the last look. */
function hasRun({ phase, retry }: Bar, action: ClosingAction, now: number): boolean {
  if (!('error' in action)) return true
  // A save whose back-off is cut short ends in the failure that began it.
  if (!retry || retry.cause === action.error) return false
  return action.meta.keepLatest === 'rejected' || (phase.activity === 'retry' && now > retry.dueAt)
}

function describeError({ name, message, status, code, body }: RequestError): string {
  const facts = Object.entries({ status, code, body }).filter(([, fact]) => fact !== undefined)
  const lines = facts.map(([field, fact]) => `${field}: ${describe(fact)}`)
  return [clip(`${name}: ${message}`, 500), ...lines].join('\n')
}
