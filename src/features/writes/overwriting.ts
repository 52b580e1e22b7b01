// When a newer write takes the place of one that has failed, so that Retry cannot undo it. All is pure.

import { isPlainObject } from '@reduxjs/toolkit'
import { isEqual } from '../../base/equal'
import { own } from '../../base/own'
import { changes, dataWith, type Layer, type Overlay } from './overlay'

/**
 * Whether `newer` leaves nothing of `failed`. It is not enough that the screen looks the same: a write
 * that archives a row hides its failed rename, and the server would still lack the new name.
 *
 * @param overlays Those that `failed` is for, without it.
 */
export function overwrites(newer: Layer, failed: Layer, overlays: Overlay[]): boolean {
  if (!isAboutSame(newer, failed)) return false
  let isLoaded = false
  for (const overlay of overlays) {
    for (const data of new Set([overlay.base, overlay.data])) {
      const alone = dataWith(overlay, data, newer)
      if (!isEqual(dataWith(overlay, data, failed, newer), alone)) return false
      isLoaded ||= changes(overlay, data, failed) || changes(overlay, alone, failed)
    }
  }
  // If `failed` changes no loaded data, as for a row on another page, any write would seem to overwrite it.
  return isLoaded
}

/**
 * Whether a write that is newer than one which fails now overwrites it.
 *
 * @param before The overlays that `failed` is for, and `after` the same without it.
 */
export function isOverwritten(failed: Layer, before: Overlay[], after: Overlay[]): boolean {
  // These two tests spare nearly every failure a comparison with each of the newer writes.
  if (!after.every(({ data }, index) => isEqual(data, before[index]?.data))) return false
  const newer = new Set(
    after.flatMap(({ layers }) => layers.filter(({ order }) => order > failed.order)),
  )
  const isLoaded = (overlay: Overlay): boolean =>
    [overlay.base, overlay.data].some((data) => changes(overlay, data, failed))
  return (
    newer.size > 0 &&
    after.some(isLoaded) &&
    [...newer].some((layer) => overwrites(layer, failed, after))
  )
}

/** Whether `newer` sends all that `failed` does, for the same record as far as the arguments tell. */
export function isAboutSame(newer: Layer, failed: Layer): boolean {
  if (newer.name !== failed.name || !hasAllFields(newer.arg, failed.arg)) return false
  if (!isPlainObject(failed.arg)) return true
  // Two messages may share one "last message" preview, in which the second hides the first.
  const { id, ...fields } = failed.arg as { id?: unknown }
  return (
    id === undefined ||
    Object.keys(fields).length === 0 ||
    isEqual(id, (newer.arg as { id?: unknown }).id)
  )
}

/** An array counts as one value. Fields that nest deeper than `depth` may be a cycle, and count as lacking. */
function hasAllFields(newer: unknown, older: unknown, depth = 100): boolean {
  if (newer === older || !isPlainObject(older)) return newer !== undefined || older === undefined
  return (
    depth > 0 &&
    isPlainObject(newer) &&
    Object.entries(older).every(([field, value]) =>
      hasAllFields(own(newer as Record<string, unknown>, field), value, depth - 1),
    )
  )
}
