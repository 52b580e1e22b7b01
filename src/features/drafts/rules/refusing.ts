// Finds out which edits the server will not take, so that those hold no others back.

import { isEqual } from '../../../base/equal'
import type { RequestError } from '../../../base/errors/errors'
import { own } from '../../../base/own'
import { hasEdit, moveEdits, reviseEdits, type DraftState, type Fields } from './state'

/** After these, some of a save's fields may pass by themselves. `rejectWithValue` needs no status. */
const CONTENT_STATUSES = [400, 409, 422, undefined]

/** Gives each edit of a refused save its next status. */
export function markRefused(state: DraftState, error: RequestError, changes: Fields): DraftState {
  const statuses = Object.keys(changes).map((field) => state.edits.get(field)?.status)
  const wasAlone = statuses.length === 1
  // Edits that had been refused before take the blame, if the save had others too.
  const hasCulprit = statuses.includes('retry') && statuses.some((status) => status !== 'retry')
  const mustSplit = !wasAlone && !hasCulprit && CONTENT_STATUSES.includes(error.status)

  const marked = reviseEdits(state, (edit, field) => {
    const sent = own(changes, field)
    if (sent === undefined || edit.status === 'conflict') return edit
    if (hasCulprit && edit.status !== 'retry') return { ...edit, status: 'apart' }
    if (!isEqual(edit.value, sent)) return { ...edit, status: 'ready' }
    if (mustSplit) return { ...edit, status: 'alone' }
    const refusal = edit.refusal?.wasAlone && !wasAlone ? edit.refusal : { error, wasAlone }
    return { ...edit, status: 'refused', refusal }
  })
  // The answer to all the fields together may have a message for each, so it stays the draft's `error`.
  const saveRefusal = statuses.includes('alone') ? state.saveRefusal : error
  const next = { ...marked, saveRefusal }
  // An edit that was made during the save has the refused ones tried with it, as a later edit would.
  return hasEdit(next, 'ready') ? tryRefusedAgain(next) : next
}

/** Whatever the user has just done may have made the refused edits acceptable. */
export function tryRefusedAgain(state: DraftState): DraftState {
  return moveEdits({ ...state, loadRefusal: undefined }, 'refused', 'retry')
}

/** Has the next save carry only the edits that were never refused. */
export function leaveOutRefused(state: DraftState): DraftState {
  return moveEdits(state, 'ready', 'apart')
}
