import { serializeError } from '../../base/errors/errors'
import { defined, withTable } from './patch'
import type { Ending, KeyEntry, StoredState, RequestsState } from './state'
import { fromRows, isSplit, savedRows } from './table'

/**
 * Makes a persisted or server-sent copy of the slice safe to load. Data is kept, and a key that
 * was pending becomes `aborted`. Anything that is not such a copy gives an empty slice.
 *
 * @example
 * configureStore({ reducer, preloadedState: { keepLatest: restoreRequests(saved) } })
 */
export function restoreRequests(saved: unknown): RequestsState {
  return withTable(undefined, fromRows(restoreRows(saved)))
}

export function restoreRows(saved: unknown): [key: string, entry: KeyEntry][] {
  const copy = fieldsOf(saved)
  if (copy.version === (isSplit(copy) ? 2 : 1)) return restoreEach(savedRows(copy), restoreEntry)
  if (process.env.NODE_ENV !== 'production' && saved) {
    console.warn(
      'Nothing is restored, as what was given is no copy of the slice in version 1 or 2. Pass state.keepLatest, parsed: neither JSON text nor the whole state.',
    )
  }
  return []
}

/** A broken value costs only itself. */
function restoreEach<Value>(
  rows: [string, unknown][],
  restore: (saved: unknown) => Value | undefined,
): [string, Value][] {
  return rows.flatMap(([key, saved]) => {
    const value = restore(saved)
    return value === undefined ? [] : [[key, value]]
  })
}

/** Leaves out `requestId`: a request that runs while the copy is loaded is newer than all in it. */
function restoreEntry(saved: unknown): KeyEntry | undefined {
  const { state, dataFrom, otherData, endings } = fieldsOf(saved)
  const { status, data, isStale, attempt, progress } = fieldsOf(state)
  const outcome = status === 'idle' || status === 'fulfilled' ? { status } : restoreEnding(state)
  if (!outcome) return undefined

  const restoreRecord = <Value>(
    record: unknown,
    restore: (saved: unknown) => Value | undefined,
  ): Record<string, Value> | undefined =>
    record ? Object.fromEntries(restoreEach(Object.entries(fieldsOf(record)), restore)) : undefined

  const { loaded, total } = fieldsOf(progress)
  return defined({
    state: defined({
      ...outcome,
      data,
      isStale: isStale === true,
      attempt: typeof attempt === 'number' ? attempt : 0,
      progress: typeof loaded === 'number' ? defined({ loaded, total }) : undefined,
    }) as StoredState,
    dataFrom: typeof dataFrom === 'string' ? dataFrom : undefined,
    otherData: restoreRecord(otherData, (result) => result),
    endings: restoreRecord(endings, restoreEnding),
  })
}

function restoreEnding(saved: unknown): Ending | undefined {
  const { status, error } = fieldsOf(saved)
  if (status === 'pending' || status === 'aborted') return { status: 'aborted' }
  if (status !== 'rejected' && status !== 'timeout') return undefined
  return { status, error: serializeError(fieldsOf(error)) }
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {}
}
