// The writes that have failed. The slice keeps each in its key's entry, and out of its JSON.

import { isShallowEqual } from '../../base/equal'
import type { RequestError } from '../../base/errors/errors'
import { bySerial } from '../../base/scheduler/queue'
import type { ClosingAction } from '../../core/actions/lifecycle'
import type { RequestJob } from '../../core/middleware/extension'
import type { Owner } from '../../core/request/definition'
import type { RequestHandle } from '../../core/request/handle'
import { entryAction } from '../../core/status/actions'
import { patchDetails } from '../../core/status/patch'
import { allDetails, detailsOf, type Details } from '../../core/status/entry'
import type { KeyEntry, StateWithRequests } from '../../core/status/state'
import { createCollector } from '../../core/status/table'
import { dispatchSafely } from './openWrites'
import type { Update } from './overlay'

/** A write that ended as `rejected` or `timeout`. */
export interface FailedWrite<Arg = unknown, RejectValue = unknown> {
  requestId: string
  arg: Arg
  /** The body of an HTTP error, such as a 422's field errors, is in `error.body`. */
  error: RequestError
  /** Only what the handler gave to `rejectWithValue`. For a 422's body, see `error.body`. */
  rejectValue: RejectValue | undefined
}

/** Both take the write off the list, and do nothing once it is off. */
export interface FailureControls<Result = unknown, Arg = unknown, RejectValue = unknown> {
  /** Dispatches it again, under a new `requestId`. So an idempotency key belongs in the argument. */
  retry: () => RequestHandle<Result, Arg, RejectValue> | undefined
  dismiss: () => void
}

export interface WriteFailure {
  job: RequestJob
  update: Update | undefined
  owner: Owner | undefined
  ending: ClosingAction
  write: FailedWrite
  controls: FailureControls
}

type WriteDetails = Details & { failed?: WriteFailure[] | undefined }

const failuresIn = (details: WriteDetails | undefined): WriteFailure[] => details?.failed ?? []

const collect = /* @__PURE__ */ createCollector((entry: KeyEntry) =>
  allDetails(entry).flatMap(failuresIn),
)

/** Those of all writes. A slice that was injected a moment ago has none. */
export function allFailures(state: unknown): WriteFailure[] {
  const slice = (state as StateWithRequests).keepLatest
  return slice ? collect(slice) : []
}

/**
 * Makes a selector of one write's failures as items, the oldest first. It gives the same list until
 * one comes or goes, also where several stores take turns to ask.
 */
export function createFailureSelector<Item>(
  toItem: (failure: WriteFailure) => Item,
): (state: StateWithRequests, name: string) => Item[] {
  const none: Item[] = []
  const byFirst = new WeakMap<WriteFailure, [WriteFailure[], Item[]]>()
  return (state, name) => {
    const failures = allFailures(state).filter((failure) => failure.job.definition.name === name)
    const [first] = failures.sort((one, other) => bySerial(one.job, other.job))
    if (!first) return none
    let known = byFirst.get(first)
    if (!known || !isShallowEqual(known[0], failures))
      byFirst.set(first, (known = [failures, failures.map(toItem)]))
    return known[1]
  }
}

/** An entry with a failure on its list, or off it. */
export function setListed(entry: KeyEntry, failure: WriteFailure, isListed: boolean): KeyEntry {
  const { name } = failure.job.definition
  const failed = failuresIn(detailsOf(entry, name)).filter((other) => other !== failure)
  const changes: Partial<WriteDetails> = { failed: isListed ? [...failed, failure] : failed }
  return patchDetails(entry, name, changes)
}

/** Returns whether it was still there. */
export function dismiss(failure: WriteFailure): boolean {
  const { binding, key } = failure.job
  const isListed = allFailures(binding.store.getState()).includes(failure)
  if (isListed)
    dispatchSafely(
      binding,
      entryAction('dismiss', key, (entry) => setListed(entry, failure, false)),
    )
  return isListed
}
