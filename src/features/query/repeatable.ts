import { isEqual } from '../../base/equal'
import { dataWith, type Overlay } from '../writes/overlay'
import type { Write } from '../writes/write'

/**
 * Whether a write can be laid over data that may have it already. A recipe that gives the same twice
 * is not enough: it would still add a row beside the one that the server has under another id.
 *
 * @param partOf Picks the part of the data that is in question.
 */
export function isRepeatable(
  overlay: Overlay,
  data: unknown,
  { layer, kind, stage }: Write,
  partOf = (whole: unknown): unknown => whole,
): boolean {
  const once = dataWith(overlay, data, layer)
  if (isEqual(partOf(once), partOf(data))) return true
  // A new record in a table by id makes no array longer.
  if (kind.creates !== undefined && stage === 'open') return false
  const twice = dataWith(overlay, once, layer)
  return isEqual(partOf(twice), partOf(once)) && !hasLongerArray(partOf(data), partOf(once))
}

function hasLongerArray(before: unknown, after: unknown): boolean {
  if (before === after || typeof after !== 'object' || after === null) return false
  if (!Array.isArray(after)) {
    const old = Object(before) as Record<string, unknown>
    return Object.entries(after).some(([field, value]) => hasLongerArray(old[field], value))
  }
  const old: unknown[] = Array.isArray(before) ? before : []
  if (after.length > old.length) return true
  // Rows that have only moved keep their identity, and must not be compared with their neighbours.
  const [had, has] = [new Set(old), new Set<unknown>(after)]
  const replaced = old.filter((row) => !has.has(row))
  return after.filter((row) => !had.has(row)).some((row, at) => hasLongerArray(replaced[at], row))
}
