import { isPlain } from '@reduxjs/toolkit'
import { checkDepth } from './depth'

/** Compares plain data, dates, URLs and collections by content, and anything else by identity. */
export function isEqual(
  a: unknown,
  b: unknown,
  met?: Map<object, Set<object>>,
  depth = 1,
): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || Array.isArray(a) !== Array.isArray(b)) return false

  checkDepth(depth, 'A value that redux-keep-latest has to compare')

  // A pair that is met again is part of a cycle, or has been found equal.
  met ??= new Map()
  const partners = met.get(a) ?? new Set()
  if (partners.has(b)) return true
  met.set(a, partners.add(b))

  if (isPlain(a) && isPlain(b)) {
    // A field that is undefined counts as absent, as it does in JSON and in a query.
    const fields = ['length', ...Object.keys({ ...a, ...b })]
    return fields.every((field) => isEqual(a[field], b[field], met, depth + 1))
  }
  return a.constructor === b.constructor && isEqual(contentOf(a), contentOf(b), met, depth + 1)
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

/** What an instance shows of itself. One that shows nothing gives a value that equals no other. */
function contentOf(instance: { toJSON?: unknown; entries?: unknown }): unknown {
  const { toJSON, entries } = instance
  if (typeof toJSON === 'function') return toJSON.call(instance)
  // Not `Symbol.iterator`: comparing an iterator would use it up before the handler sees it.
  if (typeof entries === 'function') return [...(entries.call(instance) as Iterable<unknown>)]
  return Symbol()
}

/** Whether two objects have the same values in the same fields. */
export function isShallowEqual<Of extends object>(a: Of, b: Of): boolean {
  const fields = Object.keys(a) as (keyof Of)[]
  return (
    fields.length === Object.keys(b).length &&
    fields.every((field) => Object.is(a[field], b[field]))
  )
}

/** Whether a value has nothing but primitives, arrays and plain objects, nested at most `depth` deep. */
export function isPlainData(value: unknown, depth = 20): boolean {
  if (!isObject(value)) return typeof value !== 'function'
  return (
    isPlain(value) && depth > 0 && Object.values(value).every((it) => isPlainData(it, depth - 1))
  )
}
