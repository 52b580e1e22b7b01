// What a record from the server means for the edits.

import { isEqual } from '../../../base/equal'
import { own } from '../../../base/own'
import { areAlike, fingerprint, isAmong, isMadeOn } from './fingerprint'
import { looseFingerprint, plainFingerprint } from './fingerprint'
import { goesBack, laggingFields, noteSaves } from './lag'
import { forgetSaved, isOnlySent, sentFingerprints, wasSent } from './sent'
import { filterFields, reviseEdits, shownFields } from './state'
import type { DraftState, Edit, Fields, RecentSave } from './state'

/** Takes the record that a load has brought, unless it is doubted. */
export function receive(before: DraftState, record: Fields, now: number): DraftState {
  const state = noteSaves(before, [], now)
  if (goesBack(state, record)) {
    // The whole record is set aside. If its other fields were taken, so would its version be, and a PUT
    // could then overwrite a value that someone has really put back.
    const retryWait = state.retryWait?.retryAfter ? state.retryWait : { isForReplica: true }
    return { ...requireLoad(state, 'untilItSucceeds'), retryWait, loadError: undefined }
  }

  // In these fields the record may or may not show the last save. So what was saved stays the draft's
  // own, or a later load that does show it would look like someone else's change.
  const lagging = laggingFields(state, record)
  const unconfirmed = filterFields(
    { ...state.base, ...state.unconfirmed },
    (value, field) => lagging.includes(field) && !isEqual(value, own(record, field)),
  )
  const next = takeRecord(
    { ...state, unconfirmed: { ...state.unconfirmed, ...unconfirmed } },
    record,
    now,
    lagging,
  )
  return { ...next, unconfirmed }
}

/**
 * Makes a record the new base, and compares each edit with it.
 *
 * @param lagging The fields whose edits the record can neither settle nor contradict.
 */
export function takeRecord(
  state: DraftState,
  record: Fields,
  now: number,
  lagging: string[] = [],
): DraftState {
  const compared = reviseEdits(state, (edit, field) => {
    const theirs = own(record, field)
    const next = compare(state, edit, field, theirs)
    if (!lagging.includes(field)) return next
    return next?.status === 'conflict' ? edit : rebase(edit, theirs)
  })
  return {
    ...noteSaves(forgetSaved(state, compared), savesShown(state, compared, record, now), now),
    base: isEqual(record, state.base) ? state.base : record,
    receivedAt: now,
    needsLoad: undefined,
    typed: typedToKeep(state, compared, record),
    unconfirmed: undefined,
    echoed: undefined,
    loadError: undefined,
    loadRefusal: undefined,
    retryWait: state.retryWait?.isForReplica ? undefined : state.retryWait,
  }
}

/** Gives `undefined` for an edit that the server has. */
function compare(state: DraftState, edit: Edit, field: string, theirs: unknown): Edit | undefined {
  if (edit.madeOn === undefined || isMadeOn(edit.madeOn, theirs)) return rebase(edit, theirs)
  if (fingerprint(edit.value) === fingerprint(theirs)) return undefined
  if (!wasSent(state, field, theirs)) {
    const isAgreed = plainFingerprint(edit.value) === plainFingerprint(theirs)
    return isAgreed ? undefined : { ...edit, status: 'conflict' }
  }
  // Sending the only value again would undo a correction of its case or spacing that someone has made since.
  return isOnlySent(state, field, edit.value) ? undefined : rebase(edit, theirs)
}

/** Has an edit count as made on `theirs`, which ends its conflict. */
export function rebase(edit: Edit, theirs: unknown): Edit {
  const afterConflict = edit.refusal ? 'retry' : 'ready'
  const status = edit.status === 'conflict' ? afterConflict : edit.status
  return { ...edit, madeOn: plainFingerprint(theirs), status }
}

/** The saves whose answers were lost, and which this record is the first to show. */
function savesShown(
  before: DraftState,
  after: DraftState,
  record: Fields,
  at: number,
): RecentSave[] {
  return [...before.edits].flatMap(([field, { madeOn }]) => {
    const theirs = own(record, field)
    if (!madeOn || !isUnanswered(before, field, theirs) || isMadeOn(madeOn, theirs)) return []
    // While the field still has an edit, its other sent values may have gone out after `theirs`, and
    // may yet be applied. If they were in `replaced`, `goesBack` would doubt a load that rightly shows
    // one.
    const earlier = after.edits.has(field) ? [] : sentFingerprints(before, field)
    const saved = looseFingerprint(theirs)
    const replaced = [madeOn, ...earlier.filter((other) => other !== saved)]
    return { field, replaced, saved: [saved], at }
  })
}

/** The user's own values that go on showing, so that a server's trimming does not move the cursor. */
function typedToKeep(before: DraftState, after: DraftState, record: Fields): Fields {
  const saved = { ...before.base, ...before.typed }
  const settled = filterFields(
    shownFields(before),
    (_, field) => before.edits.has(field) && !after.edits.has(field),
  )
  return filterFields({ ...saved, ...settled }, (value, field) => {
    const theirs = own(record, field)
    const isJustSaved =
      own(settled, field) !== undefined || own(before.unconfirmed, field) !== undefined
    if (isJustSaved) return !isEqual(value, theirs) && areAlike(value, theirs)
    return own(before.typed, field) !== undefined && isEqual(theirs, own(before.base, field))
  })
}

/** Has a load follow, and no save go before it. */
export function requireLoad(
  state: DraftState,
  tries: DraftState['needsLoad'] = state.needsLoad ?? 'once',
): DraftState {
  return { ...state, receivedAt: undefined, needsLoad: tries }
}

/** Whether `after` has the first record to show that a save was applied, though its answer was lost. */
export function confirmsSave(before: DraftState, after: DraftState): boolean {
  return [...before.unanswered.keys()].some((field) => {
    const theirs = own(after.base, field)
    return isUnanswered(before, field, theirs) && !isEqual(theirs, own(before.base, field))
  })
}

function isUnanswered({ unanswered }: DraftState, field: string, value: unknown): boolean {
  const sent = unanswered.get(field) ?? []
  return isAmong(
    sent.map(({ loose }) => loose),
    value,
  )
}
