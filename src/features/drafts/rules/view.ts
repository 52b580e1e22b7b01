// What a draft shows.

import { isEqual, isShallowEqual } from '../../../base/equal'
import type { RequestError } from '../../../base/errors/errors'
import { own } from '../../../base/own'
import { canGo } from './next'
import { hasEdit, shownFields, type DraftState, type Fields } from './state'

/**
 * With no record it is `idle`, `loading` or `failed`. With one, it is the first that applies of:
 *
 * - `conflict`: the server has changed a field that is edited. See `conflicts`.
 * - `refused`: the server would not take some edits. See `refusals`.
 * - `delayed`: a failure, a pause or an abort holds edits up. They will be tried again.
 * - `saving`: edits wait for their save, or are on their way.
 * - `saved`
 */
export type DraftStatus =
  'idle' | 'loading' | 'failed' | 'conflict' | 'refused' | 'delayed' | 'saving' | 'saved'

/** A field that was edited here, and has changed at the server. Checking `field` narrows the values. */
export type Conflict<Value = Fields> = {
  [Field in keyof Value & string]-?: {
    field: Field
    /** The edit, which `value` shows. */
    mine: Value[Field]
    /** What the server has now. */
    theirs: Value[Field]
  }
}[keyof Value & string]

/** A field whose edit the server would not take. */
export interface Refusal<Value = Fields> {
  /** The field's name. `value` still shows its edit. */
  field: keyof Value & string
  /** That of the save that tried the field alone, if one did. The response is in `body`. */
  error: RequestError
}

/** Where a draft of one record stands. Each field keeps its identity until it changes. */
export interface DraftView<Value = Fields> {
  /** What to show: the server's record with the edits over it. `undefined` until it has loaded. */
  value: Value | undefined
  /** The server's last record. `undefined` until it has loaded. */
  base: Value | undefined
  /** Whether the record has loaded, and whether its edits are saved. */
  status: DraftStatus
  /** Why it is `failed`, `refused` or `delayed`; otherwise `undefined`. A response is in `body`. */
  error: RequestError | undefined
  /** The edits that are kept and shown, but not sent until `keepMine` or `keepTheirs`. */
  conflicts: readonly Conflict<Value>[]
  /** The refused edits, whatever the `status`. Each stays until it is saved, edited or discarded. */
  refusals: readonly Refusal<Value>[]
}

export const idleView: DraftView = {
  value: undefined,
  base: undefined,
  status: 'idle',
  error: undefined,
  conflicts: [],
  refusals: [],
}

/** The view while no pause is set. It takes from `last` what has not changed. */
export function viewOf(state: DraftState, isLoading: boolean, last = idleView): DraftView {
  const { base } = state
  const value = base && shownFields(state)
  const conflicts = [...state.edits].flatMap(([field, edit]) =>
    edit.status === 'conflict' ? { field, mine: edit.value, theirs: own(base, field) } : [],
  )
  const refusals = [...state.edits].flatMap(([field, edit]) => {
    const error = edit.refusal?.error ?? (canGo(edit) ? state.loadRefusal : undefined)
    return error ? { field, error } : []
  })
  const [status, error] = statusOf(state, isLoading)
  const view: DraftView = {
    value: value && last.value && isShallowEqual(value, last.value) ? last.value : value,
    base,
    status,
    error,
    conflicts: reuseIfEqual(conflicts, last.conflicts),
    refusals: reuseIfEqual(refusals, last.refusals),
  }
  return isShallowEqual(view, last) ? last : view
}

/** Each value is compared by itself, so that the list adds nothing to its depth. */
export function reuseIfEqual<Row extends object>(
  rows: readonly Row[],
  last: readonly Row[],
): readonly Row[] {
  const isSame = (row: Row, index: number): boolean =>
    Object.entries(row).every(([name, value]) => isEqual(value, last[index]?.[name as keyof Row]))
  return rows.length === last.length && rows.every(isSame) ? last : rows
}

function statusOf(state: DraftState, isLoading: boolean): [DraftStatus, RequestError?] {
  const { base, loadError, loadRefusal, failures, edits, sending } = state
  if (!base && loadError && !isLoading) return ['failed', loadError]
  if (!base) return [isLoading || state.needsLoad ? 'loading' : 'idle']
  if (hasEdit(state, 'conflict')) return ['conflict']
  if (loadRefusal || hasEdit(state, 'refused')) return ['refused', loadRefusal ?? state.saveRefusal]
  if (failures && edits.size > 0) return ['delayed', failures.error]
  return [edits.size > 0 || sending ? 'saving' : 'saved']
}
