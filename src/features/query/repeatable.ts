import { isEqual } from '../../base/equal'
import { isOffline } from '../../base/page'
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
  if (!isEqual(partOf(dataWith(overlay, once, layer)), partOf(once))) return false
  // Offline, data comes from a service worker's cache. Without this, a row that was added offline
  // would be missing after a reload, for as long as its write is retried.
  if (isOffline()) return true
  // A new record in a table by id makes no array longer.
  const mayGetOtherId = kind.creates !== undefined && stage === 'open'
  return !mayGetOtherId && !hasLongerArray(partOf(data), partOf(once))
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
