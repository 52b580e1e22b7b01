// A short text that stands for a value. Fingerprints are stored, so those that an earlier release has
// made must still be recognised.

import { isPlainObject } from '@reduxjs/toolkit'
import { looseSpelling, plainSpelling, withoutCaseAndSpace } from './spelling'

type Spelling = (value: unknown) => unknown

/** The same for two values of equal content, whatever the order of their fields. */
export function fingerprint(value: unknown): string {
  return hash(contentOf(value, (part) => part))
}

/** The same for two values that differ only in ways that no person brings about. It is an edit's `madeOn`. */
export function plainFingerprint(value: unknown): string {
  return hash(contentOf(value, plainSpelling))
}

/** The same for two values that are alike. */
export function looseFingerprint(value: unknown): string {
  return hash(contentOf(value, looseSpelling))
}

/** The loose fingerprint of release 0.1.0, which overlooked only the case and white space of a string. */
export function oldLooseFingerprint(value: unknown): string {
  return fingerprint(typeof value === 'string' ? withoutCaseAndSpace(value) : value)
}

/** Whether a server could have made one value of the other. */
export function areAlike(one: unknown, other: unknown): boolean {
  return one === other || looseFingerprint(one) === looseFingerprint(other)
}

/** Whether `madeOn` stands for this value. Release 0.1.0 stored the exact fingerprint there. */
export function isMadeOn(madeOn: string, value: unknown): boolean {
  return madeOn === plainFingerprint(value) || madeOn === fingerprint(value)
}

/** Whether one of these fingerprints, loose or plain, stands for the value. */
export function isAmong(fingerprints: readonly string[], value: unknown): boolean {
  const kinds = [looseFingerprint, plainFingerprint, oldLooseFingerprint]
  return fingerprints.length > 0 && kinds.some((kind) => fingerprints.includes(kind(value)))
}

function hash(text: string): string {
  // Two 32-bit hashes side by side. With one, a long text could match another by chance.
  let [low, high] = [text.length, ~text.length]
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    low = Math.imul(low ^ code, 0x9e3779b1)
    high = Math.imul(high ^ code, 0x85ebca77)
    low ^= low >>> 15
    high ^= high >>> 13
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`
}

function contentOf(value: unknown, spell: Spelling): string {
  try {
    return JSON.stringify([spell(value) === undefined, value], (_, part) => spell(inOrder(part)))
  } catch {
    // A loaded record may have a field that contains itself. A reducer must not throw for that.
    return ''
  }
}

function inOrder(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Map || value instanceof Set) return [...value]
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)))
}
