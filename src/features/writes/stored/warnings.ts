import { warnOnce } from '../../../core/middleware/warnings/warnOnce'
import { dataWith } from '../overlay'
import { overlaysUnder } from '../overlaysInSlice'
import { entriesOf } from '../publish'
import type { Write } from '../write'

/** The writes whose recipes have been tried on real data. Once is enough. */
const tried = /* @__PURE__ */ new WeakSet<Write['kind']>()

export function checkStoredWrite(write: Write): void {
  const { binding, kind, keeper, layer, creators } = write
  const creator = [...creators].find((other) => !other.keeper !== !keeper)
  if (creator) {
    warnOnce(
      binding,
      `"${layer.name}" depends on a record that "${creator.layer.name}" creates, but only one of them is stored, so a closed page would lose the other. List both in the saves of watchUnsaved.`,
    )
  }
  if (!keeper || tried.has(kind)) return

  for (const overlay of overlaysUnder(entriesOf(binding), [layer])) {
    if (overlay.data !== undefined) tried.add(kind)
    const once = dataWith(overlay, overlay.data, layer)
    if (countItems(dataWith(overlay, once, layer)) <= countItems(once)) continue
    warnOnce(
      binding,
      `The recipe of the stored write "${layer.name}" adds its row to "${overlay.read}" even if that has it. After a reload the server may have the write already, and the row would show twice. Filter the row's id out before you add it.`,
    )
  }
}

/** The items of all arrays in the first few levels of some data. */
function countItems(data: unknown, depth = 3): number {
  if (typeof data !== 'object' || data === null || depth === 0) return 0
  const own = Array.isArray(data) ? data.length : 0
  return Object.values(data).reduce((sum: number, child) => sum + countItems(child, depth - 1), own)
}

/** Call it for a write that is being restored, with those that were sent before the watch began. */
export function checkWatchCameFirst(
  { binding, key, order, layer }: Write,
  early: Write[] = [],
): void {
  const other = early.find((each) => each.key === key && each.order > order)
  if (!other) return
  warnOnce(
    binding,
    `"${other.layer.name}" was sent before watchUnsaved began, and so has overtaken a stored "${layer.name}". Call watchUnsaved before the first render.`,
  )
}
