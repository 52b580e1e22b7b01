// Which argument a key's data belongs to.

import { isEqual } from '../../base/equal'
import { extend, type Extension } from '../../core/middleware/extension'
import { entryAction } from '../../core/status/actions'
import { patchDetails } from '../../core/status/patch'
import { detailsOf, type Details } from '../../core/status/entry'
import type { KeyEntry } from '../../core/status/state'
import { viewOf } from '../../core/status/view'
import { entryAt, type Target } from './target'

/** Data that came with no argument, and is fulfilled and fresh, answers the first that is asked. */
export function answerOf(entry: KeyEntry | undefined, { name, arg }: Target): Details['answers'] {
  const known = detailsOf(entry, name)?.answers
  if (known || !entry || (entry.dataFrom ?? name) !== name) return known
  const { status, isStale } = viewOf(entry, name)
  return status === 'fulfilled' && !isStale ? { arg, isAssumed: true } : undefined
}

const keepingArgs: Extension = { keepsArgs: true }

/**
 * Writes into the slice what `answerOf` has assumed, or restored data would pass for the answer to each
 * later argument too. It also has the slice keep the real argument of the request's later results.
 */
export function claimAnswer(target: Target): void {
  extend(target.request, keepingArgs)
  const { store, key, name } = target
  const entry = entryAt(target)
  const answers = answerOf(entry, target)
  if (answers === detailsOf(entry, name)?.answers) return
  store.dispatch(entryAction('claim', key, (latest) => patchDetails(latest, name, { answers })))
}

/** Whether the request's newest dispatch on the key is open or fulfilled, for an equal argument, and up to date. */
export function isFreshFor(entry: KeyEntry | undefined, target: Target): boolean {
  const details = detailsOf(entry, target.name)
  const newest = details?.open ?? (details?.ending ? undefined : answerOf(entry, target))
  return !!newest && !details?.isOutdated && isEqual(newest.arg, target.arg)
}
