// A draft holds the app's own objects. One that is changed in place equals itself, so the change
// would be no edit, and would count as saved with the save that went out before it.

import { own } from '../../base/own'
import { fingerprint } from './rules/fingerprint'
import type { Fields } from './rules/state'

const fingerprints = /* @__PURE__ */ new WeakMap<object, string>()

/** Notes the present content of each field that is an object. */
export function noteContents(fields: Fields): void {
  for (const value of Object.values(fields)) {
    if (isObject(value)) fingerprints.set(value, fingerprint(value))
  }
}

/** Throws if one of these `fields` of `values` has changed since its content was noted. */
export function checkUnchanged(name: string, values: Fields, fields = Object.keys(values)): void {
  for (const field of fields) {
    const value = own(values, field)
    const noted = isObject(value) ? fingerprints.get(value) : undefined
    if (noted === undefined || noted === fingerprint(value)) continue
    // Once is enough. The app must still be able to give the field a new value.
    fingerprints.delete(value as object)
    throw new TypeError(
      `The field "${field}" of ${name} was changed in place, so the change may never be saved. Give edit a changed copy, and leave the old value as it is`,
    )
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}
