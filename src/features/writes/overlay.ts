// What a read shows on each of its keys: the server's result, with writes laid over it. All is pure.

import { isEqual } from '../../base/equal'
import { covers } from '../../base/keys'
import type { Entries } from '../../core/status/actions'
import { patchDetails } from '../../core/status/patch'
import { detailsOf } from '../../core/status/entry'
import type { KeyEntry } from '../../core/status/state'
import { revise, rowsOf } from '../../core/status/table'
import { viewOf } from '../../core/status/view'

/** What one write's `optimistic` does to a read. */
export interface Update {
  /** The read's name. */
  read: string
  /** The read's keys that it is for. */
  scope: string
  apply: (data: unknown) => unknown
}

/** The slice drops it with the read's next result, and so with the fulfilled writes in it. */
interface Overlay {
  result: unknown
  /** In the order of their dispatch. */
  updates: Update[]
  data: unknown
}

function overlayOf(entry: KeyEntry, read: string): Overlay {
  const overlay = detailsOf(entry, read)?.overlay as Overlay | undefined
  const { data } = viewOf(entry, read)
  return overlay ?? { result: data, updates: [], data }
}

/** An update that throws is left out, and its error goes into `errors`. */
function applyAll(overlay: Overlay, more: Update[], errors: unknown[] = []): Overlay {
  const updates = [...overlay.updates]
  let { data } = overlay
  for (const update of more) {
    try {
      data = update.apply(data)
      updates.push(update)
    } catch (error) {
      errors.push(error)
    }
  }
  return { result: overlay.result, updates, data }
}

function startingAt(result: unknown, updates: Update[], errors?: unknown[]): Overlay {
  return applyAll({ result, updates: [], data: result }, updates, errors)
}

export function addUpdates(
  entry: KeyEntry,
  read: string,
  more: Update[],
  errors: unknown[],
): KeyEntry {
  const overlay = overlayOf(entry, read)
  if (overlay.result === undefined || more.length === 0) return entry
  return patchDetails(entry, read, { overlay: applyAll(overlay, more, errors) })
}

export function addUpdate(entries: Entries, update: Update, errors: unknown[]): Entries {
  return revise(entries, update.scope, (entry) => addUpdates(entry, update.read, [update], errors))
}

export function removeUpdate(entries: Entries, update: Update, errors: unknown[]): Entries {
  return revise(entries, update.scope, (entry) => {
    const { result, updates } = overlayOf(entry, update.read)
    if (!updates.includes(update)) return entry
    const rest = updates.filter((other) => other !== update)
    const overlay = rest.length > 0 ? startingAt(result, rest, errors) : undefined
    return patchDetails(entry, update.read, { overlay })
  })
}

/** On one key, the data that an update meets, and the updates that follow it. */
type Surroundings = [before: unknown, newer: Update[]]

/** Whether the updates that follow one in the overlays overwrite it. */
export function isOverwritten(entries: Entries, failed: Update): boolean {
  return hasNoEffect(entries, failed, ({ result, updates }) => {
    const index = updates.indexOf(failed)
    return [dataAfter(result, updates.slice(0, index)), updates.slice(index + 1)]
  })
}

/** Whether an update that is about to be added overwrites one that has come off. */
export function overwrites(entries: Entries, newer: Update, failed: Update): boolean {
  return (
    newer.read === failed.read &&
    rowsOf(entries, newer.scope).some(([, entry]) =>
      changes(newer, overlayOf(entry, newer.read).data),
    ) &&
    hasNoEffect(entries, failed, ({ data }, key) => [data, covers(newer.scope, key) ? [newer] : []])
  )
}

/** Whether, on each of its keys, an update and the newer ones give what those give alone. */
function hasNoEffect(
  entries: Entries,
  update: Update,
  surround: (overlay: Overlay, key: string) => Surroundings,
): boolean {
  let isLoaded = false
  for (const [key, entry] of rowsOf(entries, update.scope)) {
    const overlay = overlayOf(entry, update.read)
    if (overlay.result === undefined) continue
    const [before, newer] = surround(overlay, key)
    const after = dataAfter(before, newer)
    if (!isEqual(dataAfter(before, [update, ...newer]), after)) return false
    isLoaded ||= changes(update, before) || changes(update, after)
  }
  // An update of a row that is not loaded, as on another page, would always pass.
  return isLoaded
}

function changes(update: Update, data: unknown): boolean {
  return data !== undefined && !isEqual(dataAfter(data, [update]), data)
}

function dataAfter(data: unknown, updates: Update[]): unknown {
  return startingAt(data, updates).data
}
