// What a draft asks of the values that reach it. Its reducers compare and fingerprint them, and must
// not throw, so a value that they could not handle is turned away here.

import { isPlain } from '@reduxjs/toolkit'
import { checkDepth } from '../../base/depth'
import type { Fields } from './rules/state'

/** Throws, naming the field, for one that is nested too deeply or that contains itself. */
export function checkChanges(changes: Fields, subject: string): void {
  checkNesting(changes, subject, (name) => {
    throw new TypeError(`${name} contains itself, so it can be neither compared nor sent`)
  })
}

/** Throws, naming the field, for one that is nested too deeply. A cycle harms no field but its own. */
export function checkNesting(
  fields: Fields,
  subject: string,
  onCycle?: (name: string) => void,
): void {
  const path = new Set<object>()
  const done = new Set<object>()
  const visit = (value: unknown, name: string): void => {
    if (typeof value !== 'object' || value === null || done.has(value)) return
    if (path.has(value)) return onCycle?.(name)
    // The record is the first level.
    checkDepth(path.add(value).size + 1, name)
    for (const part of partsOf(value)) visit(part, name)
    path.delete(value)
    done.add(value)
  }
  for (const [field, value] of Object.entries(fields))
    visit(value, `The field "${field}" of ${subject}`)
}

function partsOf(value: object): Iterable<unknown> {
  if (value instanceof Map || value instanceof Set) return value
  return isPlain(value) ? Object.values(value as Fields) : []
}
