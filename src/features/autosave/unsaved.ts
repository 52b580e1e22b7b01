// What the slice holds for an autosave on one key. Changes are merged as they arrive, so its size
// does not grow with their number, and a `merge` that throws has a caller to throw to.

import { isClosing, type ClosingAction, type LifecycleAction } from '../../core/actions/lifecycle'
import { isRefusal } from '../../delivery/refusal'
import type { UnsavedWork } from '../../delivery/saveStatus'
import type { Merger } from './merge'

/** Consecutive changes, merged. */
export interface Batch {
  change: unknown
  /**
   * The id of the request that began it. When `all.first` changes, a part of the earlier batch has been
   * saved or dropped, which is how `Saver.continues` knows that storage must be rewritten at once.
   */
  first: string
  /** The id of the request that last added to it. */
  last: string
}

/** It `isRefused` once the server has seen all of it, and would refuse it again. */
export interface Unsaved extends UnsavedWork {
  all: Batch
  /** The id of the open request that started last. Only its success counts. */
  carrier?: string | undefined
  /** The `last` of what the carrier has. */
  carried?: string
  /** What will still be unsaved when the carrier is fulfilled. */
  rest?: Batch | undefined
}

/**
 * Marks a request action that brings no new change: `unsaved` repeats what the store holds, and
 * `stored` brings a change from an earlier visit.
 */
export type Replay = 'unsaved' | 'stored'

/** What an autosave adds to the `meta` of its actions. */
export interface ChangeMeta {
  replay?: Replay
  /** The stored change is newer than those in the store. */
  isNewer?: boolean
  /** On `pending`: the id of the last request whose change is in `arg`. */
  upTo?: string | undefined
}

/** Whether a request that has started carries all of it. */
export function isCarried(unsaved: Unsaved | undefined): boolean {
  return unsaved?.carrier !== undefined && unsaved.carried === unsaved.all.last
}

export function reduceUnsaved(
  merger: Merger,
  unsaved: Unsaved | undefined,
  action: LifecycleAction,
): Unsaved | undefined {
  const {
    keepLatest: stage,
    requestId,
    upTo = '',
  }: LifecycleAction['meta'] & ChangeMeta = action.meta
  if (stage === 'request') {
    const next = add(merger, unsaved, action.meta)
    return next && unsaved?.isDelayed ? { ...next, isDelayed: true } : next
  }
  if (!unsaved) return undefined

  const { all, carrier, rest, isDelayed } = unsaved
  if (stage === 'pending') {
    // A middleware can dispatch a change that the reducers see first, but that the request lacks.
    const share = serialOf(all.last) <= serialOf(upTo) ? { carried: all.last } : { rest: all }
    return { all, carrier: requestId, isDelayed, ...share }
  }
  if (requestId !== carrier || !isClosing(stage)) {
    const isReplaced = 'reason' in action.meta && action.meta.reason === 'superseded'
    const hasFailed = 'error' in action && !isReplaced && [carrier, all.last].includes(requestId)
    return hasFailed ? { ...unsaved, isDelayed: true } : unsaved
  }
  if (stage === 'fulfilled') return rest && { all: rest }
  return { all, isDelayed: true, isRefused: !rest && isRefusal(action as ClosingAction) }
}

/** Merges a stored change in, under or over the others. All is then unsaved, whatever is running. */
export function withStored(
  { merge }: Merger,
  unsaved: Unsaved,
  stored: unknown,
  isNewer?: boolean,
): Unsaved {
  const { change } = unsaved.all
  const all = { ...unsaved.all, change: isNewer ? merge(change, stored) : merge(stored, change) }
  return { all, carrier: unsaved.carrier, rest: unsaved.carrier ? all : undefined }
}

/** A request id ends in a number that rises with each dispatch. */
function serialOf(requestId: string): number {
  return Number(requestId.split('-').pop())
}

function add(
  merger: Merger,
  unsaved: Unsaved | undefined,
  { arg: change, requestId: id, replay, isNewer }: LifecycleAction['meta'] & ChangeMeta,
): Unsaved | undefined {
  const append = (batch: Batch | undefined): Batch =>
    batch
      ? { change: merger.merge(batch.change, change), first: batch.first, last: id }
      : { change: merger.clean(change), first: id, last: id }

  if (!unsaved) return replay === 'unsaved' ? undefined : { all: append(undefined) }
  const { all, carrier, carried, rest } = unsaved
  if (replay === 'stored')
    return withStored(merger, { all: { ...all, last: id }, carrier }, change, isNewer)
  // Everything goes out once more, whatever becomes of the running request.
  if (replay) return { all, carrier, carried, rest: carrier ? all : undefined }
  return { all: append(all), carrier, carried, rest: carrier ? append(rest) : undefined }
}
