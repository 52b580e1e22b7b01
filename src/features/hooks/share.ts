import { isPlain } from '@reduxjs/toolkit'
import { own } from '../../base/own'

/** Data that is nested deeper than this may be cyclic, and is left as it is. */
const MAX_DEPTH = 100

type Container = Record<string, unknown>

/** Gives `next`, with the objects of `shown` in place of the parts that are just like them. */
export function shareUnchanged(next: unknown, shown: unknown): unknown {
  try {
    return share(next, shown, 0)
  } catch {
    return next
  }
}

/**
 * This is stricter than `isEqual`. A component can render the order of an object's fields, and anything
 * in a class instance, so reusing the old object where those differ would leave old data on screen.
 */
function share(next: unknown, shown: unknown, depth: number): unknown {
  if (next instanceof Date && shown instanceof Date) return +next === +shown ? shown : next
  if (next === shown || !isContainer(next) || !isContainer(shown)) return next
  if (Array.isArray(next) !== Array.isArray(shown)) return next
  if (depth > MAX_DEPTH) throw new RangeError()

  const [fields, shownFields] = [next, shown].map(Reflect.ownKeys) as [string[], string[]]
  const reused: [string, unknown][] = []
  let isSame = fields.length === shownFields.length
  let byId: Map<unknown, unknown> | undefined
  for (const [index, field] of fields.entries()) {
    let match = own(shown, field)
    if (Array.isArray(shown) && idOf(next[field]) !== idOf(match)) {
      byId ??= new Map(shown.map((item) => [idOf(item), item]))
      match = byId.get(idOf(next[field])) ?? match
    }
    const value = share(next[field], match, depth + 1)
    if (!Object.is(value, next[field])) reused.push([field, value])
    isSame &&= field === shownFields[index] && Object.is(value, shown[field])
  }

  if (isSame) return shown
  if (reused.length === 0) return next
  const changes = Object.fromEntries(reused)
  if (Array.isArray(next)) return Object.assign([], next, changes)
  return Object.setPrototypeOf({ ...next, ...changes }, Object.getPrototypeOf(next) as object)
}

function idOf(item: unknown): unknown {
  return (item as Container | undefined)?.id
}

function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null && isPlain(value)
}
