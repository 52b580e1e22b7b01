// Where the overlays of our own reads are: in `Details.overlay`, which the read's next result drops.

import { updateEntry, type Entries } from '../../core/status/actions'
import { detailsOf, allDetails } from '../../core/status/entry'
import { patchDetails } from '../../core/status/patch'
import type { KeyEntry } from '../../core/status/state'
import { get, rowsOf } from '../../core/status/table'
import { viewOf } from '../../core/status/view'
import { collectWrites, type ListedWrite } from '../../delivery/listedWrites'
import { bareOverlay, byOrder, changeOverlay, type Layer, type Overlay } from './overlay'
import type { Site } from './updates'

export type ListedWithLayer = ListedWrite & { layer: Layer }

/** A key that the read has never run on has none. */
export function overlayAt(entry: KeyEntry, site: Site): Overlay | undefined {
  const details = detailsOf(entry, site.read)
  if (details?.overlay) return details.overlay as Overlay
  const { data } = viewOf(entry, site.read)
  return details || data !== undefined ? bareOverlay(site, details?.resultArg, data) : undefined
}

/** The overlays that any of these layers is for, each once. */
export function overlaysUnder(entries: Entries, layers: Layer[]): Overlay[] {
  const found = new Map<string, Overlay>()
  for (const { read, scope } of layers.flatMap(({ updates }) => updates)) {
    for (const [key, entry] of rowsOf(entries, scope)) {
      const overlay = overlayAt(entry, { read, key })
      if (overlay) found.set(JSON.stringify([read, key]), overlay)
    }
  }
  return [...found.values()]
}

export function reviseOverlays(
  entries: Entries,
  overlays: Overlay[],
  change: (overlay: Overlay) => Overlay,
): Entries {
  return overlays.reduce((table, before) => {
    const after = change(before)
    if (after === before) return table
    const isBare = after.layers.length === 0 && after.data === resultAt(table, after)
    const details = isBare
      ? { overlay: undefined, afterMerge: undefined }
      : { overlay: after, afterMerge }
    return updateEntry(table, after.key, (entry) => patchDetails(entry, after.read, details))
  }, entries)
}

/** Lays the writes over the data that `mergeRequests` has brought. */
export function afterMerge(entries: Entries): Entries {
  const open = (collectWrites.openWrites(entries) as ListedWithLayer[]).map(({ layer }) => layer)
  const waiting = rowsOf(entries)
    .flatMap(([, entry]) =>
      allDetails(entry).flatMap(({ overlay }) => (overlay as Overlay | undefined) ?? []),
    )
    .filter(({ base }) => base === undefined)

  return reviseOverlays(
    entries,
    [...new Set([...waiting, ...overlaysUnder(entries, open)])],
    (overlay) => {
      const missing = open.filter((layer) => !overlay.layers.includes(layer))
      if (overlay.base !== undefined)
        return changeOverlay(overlay, { added: missing.sort(byOrder) }, [])
      const bare = bareOverlay(overlay, undefined, resultAt(entries, overlay))
      return changeOverlay(bare, { added: [...overlay.layers, ...missing].sort(byOrder) }, [])
    },
  )
}

/** What the key would show with no overlay. */
function resultAt(entries: Entries, { read, key }: Site): unknown {
  return viewOf(patchDetails(get(entries, key) as KeyEntry, read, { overlay: undefined }), read)
    .data
}
