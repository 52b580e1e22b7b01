import { isEqual } from '../../base/equal'
import { warnOnce } from '../../core/middleware/warnings/warnOnce'
import { changes, dataWith, touches, type Layer, type Overlay } from './overlay'
import { allOverlaysUnder } from './publish'
import { writesIn } from './storeWrites'
import type { Write } from './write'

/** A write is compared with only so many of the latest, or a bulk action would crawl in development. */
const MAX_COMPARED = 20

/** Finds two writes that could reach the server in the wrong order, because they wait in different lines. */
export function checkOrderMatters(write: Write): void {
  const { binding, kind, layer, creators } = write
  const others = [...writesIn(binding).open]
    .filter((other) => other.kind.definition.key !== kind.definition.key && !creators.has(other))
    .slice(-MAX_COMPARED)
  if (others.length === 0) return

  for (const overlay of allOverlaysUnder(binding, layer)) {
    const older = others.find(
      (other) => touches(other.layer, overlay) && dependsOnOrder(overlay, other.layer, layer),
    )
    if (!older) continue
    warnOnce(
      binding,
      `"${older.layer.name}" and "${layer.name}" change the same data of "${overlay.read}", but wait in different lines, so the server may get them in either order. Give both the same key, with the same keyBy if they have one (see docs/cart.md).`,
    )
  }
}

/** On the screen, a removal hides a change of its row in either order. At the server, the change could bring the row back. */
function dependsOnOrder(overlay: Overlay, older: Layer, newer: Layer): boolean {
  const { base } = overlay
  const inOrder = dataWith(overlay, base, older, newer)
  const isHidden = changes(overlay, base, older) && isEqual(inOrder, dataWith(overlay, base, newer))
  const isSame = isEqual(dataWith(overlay, base, older), dataWith(overlay, base, newer))
  return (isHidden && !isSame) || !isEqual(inOrder, dataWith(overlay, base, newer, older))
}
