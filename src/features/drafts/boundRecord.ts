// One record of one draft in one store, and the ways to read and change it.

import type { Action } from '@reduxjs/toolkit'
import { flush } from '../../base/scheduler/verbs'
import type { Binding } from '../../core/middleware/binding'
import type { RequestJob } from '../../core/middleware/extension'
import { jobsOn } from '../../core/middleware/jobs'
import type { RequestAction } from '../../core/request/action'
import { entryAction } from '../../core/status/actions'
import { detailsOf, findEntry } from '../../core/status/entry'
import type { StateWithRequests } from '../../core/status/state'
import { latestState } from '../../delivery/latestState'
import { storages, type SaverStorage } from '../../delivery/saver'
import type { DraftId, DraftState, Fields } from './rules/state'
import { changeEntry, draftIn, type Address, type Transition } from './slice'

/**
 * Who asks for a load: the app, whose load always runs, or a hook that mounts. Both drop `typed`, so
 * that the server's own spelling shows. The library's other loads have no cause.
 */
export type LoadCause = 'reload' | 'mount'

/** A draft, as this folder sees it. */
export interface Draft {
  name: string
  confirmLeave: boolean
  trustFor: number
  addressOf: (id: DraftId) => Address
  load: (id: DraftId) => RequestAction
  loadFor: (cause: LoadCause, id: DraftId) => RequestAction
  /** Makes an edit on the values of `initial`, if the draft has no record. */
  edit: (id: DraftId, changes: Fields, initial?: Fields) => Action
  /** `initial` with the edits over it. */
  selectShown: (state: StateWithRequests, id: DraftId, initial: Fields) => Fields
  /** The keys to refresh once the server is known to have applied a save. */
  refreshedKeys: (id: DraftId) => string[]
  /** What it sends is read from the draft at its start. */
  save: (arg: { id: DraftId }, overrides?: { debounce: number }) => RequestAction
}

export interface BoundRecord extends Address {
  draft: Draft
  binding: Binding
}

export function bindRecord(draft: Draft, binding: Binding, id: DraftId): BoundRecord {
  return { ...draft.addressOf(id), draft, binding }
}

export function stateOf(bound: BoundRecord): DraftState {
  const entry = findEntry(latestState(bound.binding), bound.key)
  const { state } = draftIn(entry, bound)
  // From `refetchRequests` until the next load starts, no record is fresh.
  return detailsOf(entry, bound.name)?.isOutdated ? { ...state, receivedAt: undefined } : state
}

/** Whether a load is open that `refetchRequests` has not made out of date. */
export function isLoading({ binding, key, name }: BoundRecord): boolean {
  const details = detailsOf(findEntry(latestState(binding), key), `${name}/load`)
  return !!details?.open && !details.isOutdated
}

/** A draft has no storage until it has had a watch with a `storage` or a `storageKey`. */
export function storageOf({ binding, name }: BoundRecord): SaverStorage | undefined {
  return storages.get({ binding, name, key: name })
}

/** Whether stored edits may yet arrive. A save waits for that. */
export function isRestoring(bound: BoundRecord): boolean {
  return !!storageOf(bound)?.isRestoring()
}

export function update(bound: BoundRecord, transition: Transition): void {
  const action = entryAction('draft', bound.key, (entry) => changeEntry(entry, bound, transition))
  bound.binding.store.dispatch(action)
}

/** The record's open loads and saves. Other requests may share its key. */
export function ownJobs({ binding, key, name }: BoundRecord): RequestJob[] {
  return jobsOn(binding, key).filter(({ lane }) => lane?.startsWith(`${name}/`))
}

/** The newest save that has not started. */
export function waitingSave(bound: BoundRecord): RequestJob | undefined {
  return ownJobs(bound)
    .filter((job) => isWaitingSave(bound, job))
    .pop()
}

/** Whether a load is open or a save is running, whose ending will say what comes next. */
export function awaitsAnswer(bound: BoundRecord): boolean {
  return ownJobs(bound).some((job) => !isWaitingSave(bound, job))
}

function isWaitingSave({ name }: BoundRecord, { lane, isStarted }: RequestJob): boolean {
  return lane === `${name}/save` && !isStarted
}

export function saveSoon({ binding, draft, id }: BoundRecord): void {
  binding.store.dispatch(draft.save({ id }))
}

export function endDebounce(bound: BoundRecord): void {
  const job = waitingSave(bound)
  if (job) flush([job])
}
