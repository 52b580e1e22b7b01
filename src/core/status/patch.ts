// The ways to make a changed copy of an entry, or of the slice.

import { detailsOf, allDetails, IN_MEMORY, type Details } from './entry'
import type { KeyEntry, RequestsState } from './state'
import { isSplit, membersOf, type Table } from './table'

export const idleEntry: KeyEntry = { state: { status: 'idle', isStale: false, attempt: 0 } }

/** A copy in which a field that is `undefined` is left out, or `object` itself if nothing differs. */
export function patch<Of extends object>(object: Of, changes: Partial<Of>): Of {
  let copy = object
  for (const field in changes) {
    const value = changes[field]
    if (Object.is(value, object[field])) continue
    if (copy === object) copy = Object.assign({}, object)
    if (value === undefined) Reflect.deleteProperty(copy, field)
    else copy[field] = value
  }
  return copy
}

/** A copy without the fields that are `undefined`. */
export function defined<Of extends object>(object: Of): Of {
  return patch({} as Of, object)
}

export function withInMemory<Of extends object>(object: Of, value: unknown): Of {
  const copy: Of & { [IN_MEMORY]?: unknown } = Object.assign({}, object)
  if (value === undefined) Reflect.deleteProperty(copy, IN_MEMORY)
  else copy[IN_MEMORY] = value
  return copy
}

/** Details that have nothing but a name are left out. */
export function withDetails(entry: KeyEntry, all: Details[]): KeyEntry {
  const kept = all.filter(hasMoreThanName)
  return withInMemory(entry, kept.length > 0 ? kept : undefined)
}

function hasMoreThanName(details: Details): boolean {
  for (const field in details) {
    if (field !== 'name' && details[field as keyof Details] !== undefined) return true
  }
  return false
}

export function patchDetails(entry: KeyEntry, name: string, changes: Partial<Details>): KeyEntry {
  const details = detailsOf(entry, name)
  const others = allDetails(entry).filter((other) => other !== details)
  return withDetails(entry, [...others, { name, ...details, ...changes }])
}

/** The last result of each request on the key, by name. */
export function resultsOf({ state, dataFrom, otherData }: KeyEntry): Record<string, unknown> {
  return dataFrom === undefined ? { ...otherData } : { ...otherData, [dataFrom]: state.data }
}

/** Keeps the results of the requests other than the one that `state.data` is from. */
export function withOtherData(entry: KeyEntry, results: Record<string, unknown>): KeyEntry {
  const others = Object.entries(results).filter(([name]) => name !== entry.dataFrom)
  if (others.length === 0 && !entry.otherData) return entry
  return {
    ...entry,
    otherData: Object.fromEntries(others.filter(([, data]) => data !== undefined)),
  }
}

/** The slice with other entries, and with all else that it had. */
export function withTable(state: RequestsState | undefined, table: Table<KeyEntry>): RequestsState {
  return patch(state ?? { version: 1, keys: {} }, {
    version: isSplit(table) ? 2 : 1,
    ...membersOf(table),
  })
}
