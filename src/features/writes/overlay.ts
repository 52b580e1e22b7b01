// What a read shows on one key: the server's result, with writes laid over it. All is pure, and knows
// nothing of where the data is kept.

import { isEqual } from '../../base/equal'
import { isFor, type Site, type Update } from './updates'

/** What one write does to the screen. */
export interface Layer {
  /** The write's name and argument. */
  name: string
  arg: unknown
  /** Rises in the order of dispatch. */
  order: number
  updates: Update[]
}

export interface Overlay extends Site {
  /** The argument that the result answers, if that is known. */
  readArg: unknown
  /**
   * The server's result, or `undefined` until there is one. A write that is fulfilled while it is first
   * in `layers` moves in here. One that is fulfilled behind another stays in `layers` until the next
   * result.
   */
  base: unknown
  /** The other writes, in the order of their dispatch. */
  layers: Layer[]
  data: unknown
  /** Stands between each layer and the data, for a `base` that may have some of the writes already. */
  confine?: (layer: Layer, data: unknown, apply: (data: unknown) => unknown) => unknown
}

/** What happens to the layers in one step. */
export interface Change {
  added?: Layer[]
  removed?: Layer[]
  /** Its write has succeeded, so it will never be removed. */
  fulfilled?: Layer
}

/** An overlay with no write in it. */
export function bareOverlay(site: Site, readArg: unknown, result: unknown): Overlay {
  return { read: site.read, key: site.key, readArg, base: result, layers: [], data: result }
}

export function byOrder(one: { order: number }, other: { order: number }): number {
  return one.order - other.order
}

export function touches(layer: Layer, site: Site): boolean {
  return layer.updates.some((update) => isFor(site, update))
}

/** Calls each recipe at most once. A layer that throws is left out, and its error goes into `errors`. */
export function changeOverlay(
  overlay: Overlay,
  { added = [], removed = [], fulfilled }: Change,
  errors: unknown[],
): Overlay {
  const kept =
    removed.length > 0 ? overlay.layers.filter((layer) => !removed.includes(layer)) : overlay.layers
  const more = added.filter((layer) => touches(layer, overlay))
  const lastOrder = kept[kept.length - 1]?.order ?? 0
  const isAppended =
    kept.length === overlay.layers.length && more.every(({ order }) => order >= lastOrder)

  let next = overlay
  if (!isAppended) {
    const layers = [...kept, ...more].sort(byOrder)
    next = layOver({ ...overlay, layers: [], data: overlay.base }, layers, errors)
  } else if (more.length > 0) next = layOver(overlay, more, errors)

  // Without this, each later failure would replay all the writes that have succeeded since the last result.
  if (!fulfilled || next.layers[0] !== fulfilled || next.base === undefined) return next
  const base = next.layers.length === 1 ? next.data : dataWith(next, next.base, fulfilled)
  return { ...next, base, layers: next.layers.slice(1) }
}

function layOver(overlay: Overlay, more: Layer[], errors: unknown[]): Overlay {
  const layers = [...overlay.layers]
  let { data } = overlay
  for (const layer of more) {
    try {
      const applyTo = (part: unknown): unknown => apply(overlay, part, layer)
      data = overlay.confine ? overlay.confine(layer, data, applyTo) : applyTo(data)
      layers.push(layer)
    } catch (error) {
      errors.push(error)
    }
  }
  return { ...overlay, layers, data }
}

function apply(overlay: Overlay, data: unknown, { updates }: Layer): unknown {
  if (data === undefined) return data
  return updates.reduce<unknown>(
    (next, update) => (isFor(overlay, update) ? update.apply(next, overlay.readArg) : next),
    data,
  )
}

/** What some data of this key would be with these layers over it. One that throws changes nothing. */
export function dataWith(overlay: Overlay, data: unknown, ...layers: Layer[]): unknown {
  return layOver({ ...overlay, layers: [], data }, layers, []).data
}

export function changes(overlay: Overlay, data: unknown, layer: Layer): boolean {
  return !isEqual(dataWith(overlay, data, layer), data)
}
