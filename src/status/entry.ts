import { isClosing, type ClosingAction, type FulfilledAction } from '../actions/lifecycle'
import type { LifecycleAction, ProgressAction, RetryingAction } from '../actions/lifecycle'
import { awaitingNewer, type KeyEntry, type RequestState } from './state'

/** What a key's entry becomes after one of its actions. Unchanged parts keep their identity. */
export function reduceEntry(entry: KeyEntry, action: LifecycleAction): KeyEntry {
  const { keepLatest: stage, requestId } = action.meta
  switch (stage) {
    case 'request':
      return { ...update(entry, awaitingNewer(entry.state)), requestId }
    case 'pending':
      return update(entry, { status: 'pending', error: undefined, attempt: 1, progress: undefined })
    case 'retrying':
      return update(entry, {
        attempt: (action as RetryingAction).meta.attempt,
        progress: undefined,
      })
    case 'progress':
      return update(entry, { progress: (action as ProgressAction).payload })
    case 'fulfilled':
      return close(keepResult(entry, action as FulfilledAction), action as FulfilledAction)
    default:
      return isClosing(stage) ? close(entry, action as ClosingAction) : entry
  }
}

function close(entry: KeyEntry, action: ClosingAction): KeyEntry {
  const status = action.meta.busy ? 'pending' : action.meta.keepLatest
  const hasFailed = status === 'rejected' || status === 'timeout'
  return update(entry, { status, error: hasFailed && 'error' in action ? action.error : undefined })
}

function keepResult(entry: KeyEntry, { type, payload: data, meta }: FulfilledAction): KeyEntry {
  const name = type.slice(0, type.lastIndexOf('/'))
  const isStale = data !== undefined && meta.requestId !== (entry.requestId ?? meta.requestId)
  const next = { ...update(entry, { data, isStale }), dataFrom: name }
  if (entry.dataFrom !== undefined && entry.dataFrom !== name) {
    const results = Object.entries({ ...entry.otherData, [entry.dataFrom]: entry.state.data })
    next.otherData = Object.fromEntries(results.filter(([from]) => from !== name))
  }
  return next
}

function update(entry: KeyEntry, changes: Partial<RequestState>): KeyEntry {
  const fields = Object.keys(changes) as (keyof RequestState)[]
  const isSame = fields.every((field) => Object.is(changes[field], entry.state[field]))
  return isSame ? entry : { ...entry, state: { ...entry.state, ...changes } }
}
