// What a key's entry becomes after each action of a request. Unchanged parts keep their identity.

import { isPlainData } from '../../base/equal'
import { covers } from '../../base/keys'
import { isClosing, type ClosingAction, type FulfilledAction } from '../actions/lifecycle'
import type { LifecycleAction, ProgressAction, RetryingAction } from '../actions/lifecycle'
import { ATTACHMENT } from '../actions/lifecycle'
import { isWithheld } from './actions'
import {
  defined,
  idleEntry,
  patch,
  patchDetails,
  resultsOf,
  withDetails,
  withOtherData,
} from './patch'
import {
  isPending,
  isShared,
  detailsOf,
  allDetails,
  type Details,
  type SliceDefinition,
} from './entry'
import type { Ending, KeyEntry, StoredState } from './state'

export function record(entry: KeyEntry, action: LifecycleAction): KeyEntry {
  const { type, meta } = action
  const name = type.slice(0, type.lastIndexOf('/'))

  switch (meta.keepLatest) {
    case 'request':
      return copyEndings(open(entry, name, action), name, meta.key)
    case 'pending': {
      const isOutdated = detailsOf(entry, name)?.isOutdated
      const next = isOutdated ? patchDetails(entry, name, { isOutdated: undefined }) : entry
      return update(next, { status: 'pending', error: undefined, attempt: 1, progress: undefined })
    }
    case 'retrying':
      return update(entry, {
        attempt: (action as RetryingAction).meta.attempt,
        progress: undefined,
      })
    case 'progress':
      return update(entry, { progress: defined((action as ProgressAction).payload) })
    default:
      return isClosing(meta.keepLatest)
        ? copyEndings(close(entry, name, action as ClosingAction), name, meta.key)
        : entry
  }
}

/** What is left of an entry after `clearRequests`. */
export function clear(entry: KeyEntry): KeyEntry | undefined {
  // The old requests have closed by now, so a busy key has one that was dispatched meanwhile.
  if (!isPending(entry)) return undefined
  const state = patch(entry.state, { data: undefined, isStale: false })
  const all = allDetails(entry).map(({ name, definition, open, unsaved, openWrites }) => ({
    name,
    definition,
    open,
    unsaved,
    openWrites,
  }))
  return withDetails(defined({ state, requestId: entry.requestId }), all)
}

/** What an entry becomes after `refetchRequests`. */
export function outdate(entry: KeyEntry): KeyEntry {
  const all = allDetails(entry).map((details): Details => ({ ...details, isOutdated: true }))
  return withDetails(update(entry, { isStale: entry.state.data !== undefined }), all)
}

function update(entry: KeyEntry, changes: Partial<StoredState>): KeyEntry {
  return patch(entry, { state: patch(entry.state, changes) })
}

function open(entry: KeyEntry, name: string, { meta }: LifecycleAction): KeyEntry {
  const { requestId, arg } = meta
  const { data } = entry.state
  const state = patch(isPending(entry) ? entry.state : idleEntry.state, {
    status: 'pending',
    data,
    isStale: data !== undefined,
  })
  const earlier = detailsOf(entry, name)?.open?.requestId
  const attachment = (meta as { [ATTACHMENT]?: { definition: SliceDefinition } })[ATTACHMENT]
  const details: Partial<Details> = {
    definition: attachment?.definition,
    open: { requestId, arg, earlier },
    ending: { status: 'aborted' },
  }
  return patchDetails({ ...entry, state, requestId }, name, details)
}

function close(entry: KeyEntry, name: string, action: ClosingAction): KeyEntry {
  const { requestId, arg, busy } = action.meta
  // A request whose result is withheld leaves neither data nor a failure, like one that was aborted.
  const stage = isWithheld(action) ? 'aborted' : action.meta.keepLatest
  const details = detailsOf(entry, name)
  const error = stage !== 'aborted' && 'error' in action ? action.error : undefined
  const changes: Partial<Details> = {}

  if (stage !== 'aborted') {
    changes.lastError = error
    changes.rejectValue = error && action.payload
    changes.failures = error && (details?.failures ?? 0) + 1
  }
  if (stage === 'fulfilled') {
    const keepsArgs =
      details?.answers ?? details?.definition?.extensions.some((traits) => traits.keepsArgs)
    changes.overlay = undefined
    changes.answers = keepsArgs ? { arg } : undefined
    const isRead = !details?.definition?.extensions.some(({ role }) => role)
    changes.resultArg = isRead && isPlainData(arg) ? arg : undefined
  }

  const isDropped = 'reason' in action.meta && action.meta.reason === 'dropped'
  // With no trace of its dispatch, as after a reset, the request is taken for the newest.
  const isNewest = details?.open ? details.open.requestId === requestId : !details?.definition
  if (isNewest && isDropped && details?.open?.earlier) {
    // A double click must not hide how the first click ends.
    changes.open = { requestId: details.open.earlier }
  } else if (isNewest) {
    changes.open = undefined
    changes.ending = stage === 'fulfilled' ? undefined : defined({ status: stage, error })
  }

  let next = patchDetails(entry, name, changes)
  if (stage === 'fulfilled') next = keepResult(next, name, action as FulfilledAction)
  if (busy) return update(next, { status: 'pending', error: undefined })
  const all = allDetails(next).map((each) => ({ ...each, definition: undefined, open: undefined }))
  return withDetails(update(next, { status: stage, error }), all)
}

function keepResult(entry: KeyEntry, name: string, action: FulfilledAction): KeyEntry {
  const { payload: data, meta } = action
  const isNewest = meta.requestId === (entry.requestId ?? meta.requestId)
  const isStale = data !== undefined && (!isNewest || !!detailsOf(entry, name)?.isOutdated)
  const next = { ...update(entry, { data, isStale }), dataFrom: name }
  return isShared(entry, name) ? withOtherData(next, resultsOf(entry)) : next
}

/**
 * Copies the requests' endings into the JSON, so that a restored key still tells its requests apart.
 * A request that is alone on the key of its own name needs none: the key's status is its own.
 */
function copyEndings(entry: KeyEntry, name: string, key: string): KeyEntry {
  const all = allDetails(entry)
  const isAlone = covers(name, key) && all.every((details) => details.name === name)
  if (isAlone && !entry.endings && !isShared(entry, name)) return entry

  const rows: [string, Ending][] = Object.entries(entry.endings ?? {}).filter(([of]) => of !== name)
  for (const details of all) if (details.ending) rows.push([details.name, details.ending])
  return patch(entry, { endings: rows.length > 0 ? Object.fromEntries(rows) : undefined })
}
