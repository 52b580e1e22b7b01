// What becomes of a record's edits when the page is about to go.

import { rush } from '../../base/scheduler/verbs'
import { saveSoon, stateOf, storageOf, update, waitingSave, type BoundRecord } from './boundRecord'
import { canSave, hasUnsent, isUntried } from './rules/next'
import { leaveOutRefused } from './rules/refusing'
import { someEdit } from './rules/state'

/** Whether the record has edits that are neither saved nor stored. */
export function mustConfirmLeave(bound: BoundRecord): boolean {
  const hasEdits = stateOf(bound).edits.size > 0
  return bound.draft.confirmLeave && hasEdits && !storageOf(bound)?.ensureStored(bound.key)
}

/**
 * Sends the edits from a page that is closing. No answer will be heard, so it sends nothing that would
 * need a load first, and leaves out the refused edits, which could get the others refused too.
 */
export function saveAtOnce(bound: BoundRecord): void {
  const state = stateOf(bound)
  const isDue = someEdit(state, isUntried) && hasUnsent(leaveOutRefused(state))
  if (!isDue || !canSave(state, Date.now(), bound.draft.trustFor)) return
  update(bound, leaveOutRefused)
  if (!waitingSave(bound)) saveSoon(bound)
  const job = waitingSave(bound)
  if (job) rush(job)
}
