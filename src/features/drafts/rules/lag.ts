// A load may be answered by a replica that does not have the draft's last saves yet.

import { own } from '../../../base/own'
import { isAmong } from './fingerprint'
import type { DraftState, Fields, RecentSave } from './state'

/** The most milliseconds that a replica is believed to lag. */
const LONGEST_LAG = 10_000

/** Adds saves, and forgets those that every replica has by now. */
export function noteSaves(
  state: DraftState,
  saves: readonly RecentSave[],
  now: number,
): DraftState {
  // A time in the future comes from a clock that has been set back since.
  const isRecent = ({ at }: RecentSave): boolean => at <= now && now - at < LONGEST_LAG
  const recentSaves = [...state.recentSaves, ...saves].filter(isRecent)
  return { ...state, recentSaves: recentSaves.sort((one, other) => one.at - other.at) }
}

/** The fields in which a record has a value that a recent save replaced. */
export function laggingFields({ recentSaves }: DraftState, record: Fields | undefined): string[] {
  const lagging = recentSaves.filter(({ field, replaced }) => isAmong(replaced, own(record, field)))
  return [...new Set(lagging.map(({ field }) => field))]
}

/**
 * Whether a record has gone back. A replaced value that is alike to the saved one proves nothing: a
 * server that trims has "red" both before and after the save of "red ".
 */
export function goesBack(state: DraftState, record: Fields): boolean {
  return laggingFields(state, record).some((field) => {
    const last = state.recentSaves.filter((save) => save.field === field).pop()
    return !isAmong(last?.saved ?? [], own(record, field))
  })
}
