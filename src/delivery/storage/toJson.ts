import { isPlainObject } from '@reduxjs/toolkit'
import { checkingDepth } from '../../base/depth'

/** Throws if the change would not come back as it went in. */
export function toJson({ name }: { name: string }, change: unknown): string {
  const checkDepth = checkingDepth(`A change of ${name} is not stored, because it`)
  function refuseAltered(this: Record<string, unknown>, field: string, value: unknown): unknown {
    checkDepth.call(this, field, value)
    // `value` has been through `toJSON`.
    const original = this[field]
    if (Object.is(original, value) && survivesJson(original, Array.isArray(this))) return value
    throw new TypeError(
      `A change of ${name} is not stored, because JSON cannot carry its "${field || 'change'}": ${describe(original)}`,
    )
  }
  return JSON.stringify(change, refuseAltered)
}

function survivesJson(value: unknown, isInArray: boolean): boolean {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return true
    case 'number':
      return Number.isFinite(value)
    case 'object':
      return value === null || Array.isArray(value) || isPlainObject(value)
    default:
      // A field that is undefined reads the same when it is absent. An element would become null.
      return value === undefined && !isInArray
  }
}

function describe(value: unknown): string {
  if (typeof value === 'number') return String(value)
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}
