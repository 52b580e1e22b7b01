// A newer write that undoes a failed one, where a recipe counts. Closing an issue sets its state and takes
// one off a count, and Undo sets the state back and adds one. Undo leaves nothing of the failure, although
// it overwrites only the state. All is pure.

import { isPlainObject } from '@reduxjs/toolkit'
import { isEqual } from '../../base/equal'
import { changes, dataWith, type Layer, type Overlay } from './overlay'
import { isAboutSame } from './overwriting'

/**
 * Whether `newer` sets back a value that `failed` sets, and cancels it out in all other data. Counts alone
 * prove nothing: a server that gets a +1 and never the -1 is left with the wrong number.
 *
 * @param overlays Those that `failed` is for, without it.
 */
export function undoes(newer: Layer, failed: Layer, overlays: Overlay[]): boolean {
  if (!isAboutSame(newer, failed) || differsInNumber(newer.arg, failed.arg)) return false
  if (overlays.length < 2) return false
  const counts = overlays.filter((overlay) => !isSetIn(overlay, newer, failed))
  const isSetBack = (overlay: Overlay): boolean =>
    !counts.includes(overlay) &&
    changes(overlay, dataWith(overlay, overlay.base, newer), failed) &&
    // A third value is no way back. The server has the old one, or that of `failed` if only the answer was lost.
    [newer, failed].some((layer) => !changes(overlay, overlay.base, layer))
  const cancelsOut = (overlay: Overlay): boolean =>
    isEqual(dataWith(overlay, overlay.base, failed, newer), overlay.base)
  return counts.length > 0 && counts.every(cancelsOut) && overlays.some(isSetBack)
}

/** The layer for a write that `undoes` another. Alone, its +1 would show on a count that never had the -1. */
export function toUndoLayer(newer: Layer, failed: Layer, overlays: Overlay[]): Layer {
  // If only the answer was lost, a refresh may have brought the failed write into the data.
  const isMissing = overlays.some(
    (overlay) => isSetIn(overlay, newer, failed) && changes(overlay, overlay.base, failed),
  )
  return isMissing ? { ...newer, updates: [...failed.updates, ...newer.updates] } : newer
}

/** Whether a newer write hides one that fails now. This spares most failures a call of `undoes` for each open write. */
export function isHidden(failed: Layer, before: Overlay[], after: Overlay[]): boolean {
  return after.some(
    (overlay, index) =>
      isEqual(overlay.data, before[index]?.data) && changes(overlay, overlay.data, failed),
  )
}

/** Such a number, also in an array, may be an amount that the server adds up, and then it needs both writes. */
function differsInNumber(newer: unknown, failed: unknown): boolean {
  if (newer === failed) return false
  if (Array.isArray(failed)) return !isEqual(newer, failed)
  if (!isPlainObject(failed)) return typeof failed === 'number'
  // `isAboutSame` has found all these fields in `newer`, and no cycle.
  return Object.entries(failed).some(([field, value]) =>
    differsInNumber((newer as Record<string, unknown>)[field], value),
  )
}

function isSetIn(overlay: Overlay, newer: Layer, failed: Layer): boolean {
  const { base } = overlay
  return isEqual(dataWith(overlay, base, failed, newer), dataWith(overlay, base, newer))
}
