import { isPlain } from '@reduxjs/toolkit'

/** Compares plain data, dates, URLs and collections by content, and anything else by identity. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || Array.isArray(a) !== Array.isArray(b)) return false

  if (isPlain(a) && isPlain(b)) {
    // A field that is undefined counts as absent, as it does in JSON and in a query.
    const fields = ['length', ...Object.keys({ ...a, ...b })]
    return fields.every((field) => isEqual(a[field], b[field]))
  }
  if (a.constructor !== b.constructor) return false
  if (a.toJSON && b.toJSON) return isEqual(a.toJSON(), b.toJSON())
  return (
    Symbol.iterator in a &&
    isEqual([...(a as Iterable<unknown>)], [...(b as unknown as Iterable<unknown>)])
  )
}

function isObject(value: unknown): value is Record<string, unknown> & { toJSON?: () => unknown } {
  return typeof value === 'object' && value !== null
}
