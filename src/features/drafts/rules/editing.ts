// What the user can do to a draft.

import { isEqual } from '../../../base/equal'
import { own } from '../../../base/own'
import { rebase, requireLoad } from './comparing'
import { plainFingerprint } from './fingerprint'
import { tryRefusedAgain } from './refusing'
import { hasEdit, reviseEdits, shownFields } from './state'
import type { DraftState, Edit, Fields } from './state'

/**
 * A field that has the value that shows is no edit, so a form may pass all its fields.
 *
 * @param initial What the user sees while there is no `base`.
 */
export function edit(state: DraftState, changes: Fields, at: number, initial?: Fields): DraftState {
  const seen = state.base ?? initial
  const shown = shownFields(state, initial)
  const changed = Object.entries(changes).filter(
    ([field, value]) => !isEqual(value, own(shown, field)),
  )
  if (changed.length === 0) return state

  const next = tryRefusedAgain(state)
  const edits = new Map(next.edits)
  for (const [field, value] of changed) {
    const theirs = own(seen, field)
    const { madeOn = seen && plainFingerprint(theirs), status: last } = edits.get(field) ?? {}
    // If typing made an `apart` edit `ready`, unbroken typing would have every save carry the refused field.
    const status = last === 'conflict' || last === 'apart' ? last : 'ready'
    // To type what the server has is one way to settle a conflict.
    if (status === 'conflict' && isEqual(value, theirs)) edits.delete(field)
    else edits.set(field, { value, madeOn, at, status })
  }
  return afterDropping(next, { ...next, edits })
}

/** With no field, these three apply to all. */
export function discard(state: DraftState, only?: string): DraftState {
  const rest = reviseEdits(state, (edit, field) => ((only ?? field) === field ? undefined : edit))
  // The other refused edits wait for a load. If they went at once, an app that discards the refused
  // fields one by one would send the second while it discards the first.
  const receivedAt = hasEdit(rest, 'refused') ? undefined : rest.receivedAt
  return afterDropping(state, tryRefusedAgain({ ...rest, receivedAt }))
}

export function keepMine(state: DraftState, only?: string): DraftState {
  return settle(state, only, (edit, field) => rebase(edit, own(state.base, field)))
}

export function keepTheirs(state: DraftState, only?: string): DraftState {
  return afterDropping(
    state,
    settle(state, only, () => undefined),
  )
}

function settle(
  state: DraftState,
  only: string | undefined,
  revise: (edit: Edit, field: string) => Edit | undefined,
): DraftState {
  return reviseEdits(state, (edit, field) =>
    edit.status === 'conflict' && (only ?? field) === field ? revise(edit, field) : edit,
  )
}

/**
 * Once an edit is dropped, its field shows the value in `base`, as saved. After a conflict, a save with
 * no answer, or a 409 or 412, the server may have another value by now, so this asks for a load.
 */
function afterDropping(before: DraftState, after: DraftState): DraftState {
  const isUnsure = [...before.edits].some(
    ([field, { status }]) =>
      !after.edits.has(field) &&
      (status === 'conflict' || before.unanswered.has(field) || !!before.mismatches),
  )
  if (!isUnsure) return after
  // The back-off was for the edits. If none is left, the load goes at once.
  const mustWait = after.edits.size > 0 || after.retryWait?.retryAfter
  const next = mustWait ? after : { ...after, retryWait: undefined, failures: undefined }
  return requireLoad(next, 'untilItSucceeds')
}

export function saveNow(state: DraftState): DraftState {
  return { ...tryRefusedAgain(state), retryWait: undefined, hasHadSaveNow: true }
}

/** Shows the server's values in place of those that were typed. */
export function forgetTyped(state: DraftState): DraftState {
  return { ...state, typed: undefined }
}
