// Brings the slice into line with some writes: their lists and their layers, in one action.

import { remember } from '../../base/remember'
import type { Binding } from '../../core/middleware/binding'
import { updateEntry, withReducer, type Entries } from '../../core/status/actions'
import { detailsOf, findEntry, type Details } from '../../core/status/entry'
import { patchDetails } from '../../core/status/patch'
import type { KeyEntry, StateWithRequests } from '../../core/status/state'
import { collectWrites, type ListedWrite } from '../../delivery/listedWrites'
import { reviewLeaving } from './leaving'
import { changeOverlay, type Change, type Layer, type Overlay } from './overlay'
import { afterMerge, overlaysUnder, reviseOverlays, type ListedWithLayer } from './overlaysInSlice'
import { dispatchSafely, writesIn } from './storeWrites'
import { cachesUnder } from './targets'
import { isUnsaved, type Write } from './write'

export type WriteDetails = Details & {
  /** The `serial` of the first job that the entry has listed. Older jobs were before a clear or a reset. */
  since?: number | undefined
}

/**
 * A change of the layers. `next` remembers its result for each overlay, because `isReplaced` in
 * ending.ts asks for it before the reducer does, and the app's recipes would otherwise run twice.
 */
export interface Step {
  layers: Layer[]
  next: (overlay: Overlay) => Overlay
  /** What the recipes have thrown. */
  errors: unknown[]
}

export function toStep(change: Change = {}): Step {
  const { added = [], removed = [], fulfilled = [] } = change
  const errors: unknown[] = []
  return {
    layers: [added, removed, fulfilled].flat(),
    next: remember((overlay: Overlay) => changeOverlay(overlay, change, errors)),
    errors,
  }
}

/**
 * Sends an action that brings the slice all that has changed about these writes.
 *
 * @param send Gets the function that adds the reducer to an action. Default: sends an action of its own.
 */
export function publish(
  binding: Binding,
  writes: Write[],
  step = toStep(),
  send = (withChanges: <Action extends { type: string }>(action: Action) => Action): void => {
    dispatchSafely(binding, withChanges({ type: 'keepLatest/writes' }))
  },
): void {
  // Storage comes first, because the action runs the app's code.
  for (const write of writes) write.keeper?.onChange(write)
  // RTK Query's patches are batched, so the app hears of them with our action, in one render.
  for (const cache of cachesUnder(binding, step.layers))
    cache.revise(writes, step.layers, step.next)
  const listers = writes.map(relist)
  const reducer = (entries: Entries): Entries => {
    const listed = listers.reduce((table, list) => list(table), entries)
    return reviseOverlays(listed, overlaysUnder(listed, step.layers), step.next)
  }
  writesIn(binding).publishing++
  try {
    send((action) => withReducer(action, reducer))
  } finally {
    writesIn(binding).publishing--
  }
  for (const error of step.errors.splice(0)) binding.config.onError(error)
}

/** Gives a write the `listed` that fits its stage. Returns the reducer that puts this in place of the last. */
function relist(write: Write): (entries: Entries) => Entries {
  const old = write.listed
  const listed = (write.listed = toListed(write))
  if (listed) writesIn(write.binding).byListed.set(listed, write)
  reviewLeaving(write)
  const serial = write.job?.serial
  return (entries) => {
    const rest = old
      ? updateEntry(entries, old.key, (entry) => setListed(entry, old, false))
      : entries
    return listed
      ? updateEntry(rest, listed.key, (entry) => setListed(entry, listed, true, serial))
      : rest
  }
}

function toListed(write: Write): ListedWithLayer | undefined {
  const { kind, stage, key, order, arg, layer, error, failure, keeper } = write
  if (stage !== 'open' && stage !== 'failed') return undefined
  return {
    requestId: write.job?.requestId ?? write.idempotencyKey,
    name: kind.definition.name,
    key,
    order,
    arg,
    layer,
    error,
    ...failure,
    isUnsaved: isUnsaved(write),
    isDelayed: !!keeper?.waitsForConnection(write),
    controls: kind.controls,
  }
}

function setListed(
  entry: KeyEntry,
  listed: ListedWrite,
  isListed: boolean,
  serial?: number,
): KeyEntry {
  const details: WriteDetails | undefined = detailsOf(entry, listed.name)
  const field = listed.ending ? 'failedWrites' : 'openWrites'
  const old = details?.[field] ?? []
  if (!isListed && !old.includes(listed)) return entry
  const list = isListed ? [...old, listed] : old.filter((other) => other !== listed)
  const changes: Partial<WriteDetails> = {
    [field]: list.length > 0 ? list : undefined,
    since: details?.since ?? serial,
  }
  if (!listed.ending) changes.afterMerge = list.length > 0 ? afterMerge : undefined
  return patchDetails(entry, listed.name, changes)
}

export function entriesOf({ store }: Binding): Entries {
  return (store.getState() as StateWithRequests | undefined)?.keepLatest ?? { keys: {} }
}

/** The overlays that a layer is for, in the slice and in the caches of targets. */
export function allOverlaysUnder(binding: Binding, layer: Layer): Overlay[] {
  const elsewhere = cachesUnder(binding, [layer]).flatMap((cache) => cache.overlaysUnder([layer]))
  return [...overlaysUnder(entriesOf(binding), [layer]), ...elsewhere]
}

/** The writes that the slice lists as failed. */
export function failedIn(binding: Binding): Write[] {
  const { byListed } = writesIn(binding)
  return collectWrites.failedWrites(entriesOf(binding)).flatMap((listed) => {
    const write = byListed.get(listed)
    return write?.listed === listed ? write : []
  })
}

/** Whether a write's failure is on its list. A reset takes it off, and tells nobody. */
export function isListedAsFailed({ binding, listed }: Write): boolean {
  if (!listed) return false
  const details = detailsOf(findEntry(binding.store.getState(), listed.key), listed.name)
  return !!details?.failedWrites?.includes(listed)
}
