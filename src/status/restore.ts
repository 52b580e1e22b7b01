import { serializeError } from '../run/errors'
import type { Progress } from '../run/events'
import type { KeyEntry, RequestsState, RequestState } from './state'

/**
 * Makes a persisted or server-sent copy of the slice safe to load. Data is kept, and a key that
 * was pending becomes `aborted`. Anything that is not such a copy gives an empty slice.
 *
 * @example
 * configureStore({ reducer, preloadedState: { keepLatest: restoreRequests(saved) } })
 */
export function restoreRequests(saved: unknown): RequestsState {
  const { version, keys } = fieldsOf(saved)
  if (process.env.NODE_ENV !== 'production' && saved && version !== 1) {
    console.warn(
      'restoreRequests returns an empty slice, as it was given no copy of version 1. It takes state.keepLatest, parsed: neither JSON text nor the whole state.',
    )
  }
  const entries = Object.entries(version === 1 ? fieldsOf(keys) : {}).flatMap(([key, value]) => {
    const entry = restoreEntry(value)
    return entry ? [[key, entry] as const] : []
  })
  return { version: 1, keys: Object.fromEntries(entries) }
}

/** Leaves out `requestId`: a request that runs while the copy is loaded is newer than all in it. */
function restoreEntry(saved: unknown): KeyEntry | undefined {
  const { state, dataFrom, otherData } = fieldsOf(saved)
  const { status, data, isStale, error, attempt, progress } = fieldsOf(state)
  const hasFailed = status === 'rejected' || status === 'timeout'
  if (!hasFailed && !['idle', 'pending', 'fulfilled', 'aborted'].includes(status as string))
    return undefined

  const entry: KeyEntry = {
    state: {
      status: status === 'pending' ? 'aborted' : (status as RequestState['status']),
      data,
      isStale: isStale === true,
      error: hasFailed ? serializeError(fieldsOf(error)) : undefined,
      attempt: typeof attempt === 'number' ? attempt : 0,
      progress: typeof fieldsOf(progress).loaded === 'number' ? (progress as Progress) : undefined,
    },
  }
  if (typeof dataFrom === 'string') entry.dataFrom = dataFrom
  if (otherData) entry.otherData = fieldsOf(otherData)
  return entry
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {}
}
