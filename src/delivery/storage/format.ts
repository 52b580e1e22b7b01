// The text of a saver's item in storage. `Entry` is that text once parsed, and has nothing to do with
// the slice's `KeyEntry`. A later release must read what this one stored, so a change needs a new
// version.

import type { Saver } from '../saver'

export interface Entry {
  change: unknown
  /** In milliseconds since 1970. */
  storedAt: number
}

/** See `StoredKey.isUnattended`. It stands last, so that it is found without parsing the change. */
const UNATTENDED = ',"isUnattended":true'

export function encode(
  { version }: Saver,
  json: string,
  storedAt: number,
  isUnattended: boolean,
): string {
  return `{"version":${version},"storedAt":${storedAt},"change":${json}${isUnattended ? UNATTENDED : ''}}`
}

export function saysUnattended(text: string | null | undefined): boolean {
  return !!text?.endsWith(`${UNATTENDED}}`)
}

/** Gives `undefined` for an entry of a later version, and throws for text that is no entry. */
export function decode(saver: Saver, text: string): Entry | undefined {
  const { version, storedAt, change } = Object(JSON.parse(text)) as Entry & { version: number }
  if (Number.isFinite(version) && version > saver.version) return undefined
  if (!Number.isInteger(version) || version < 1 || !Number.isFinite(storedAt)) {
    throw new TypeError('It lacks a version or a time')
  }
  return { change: saver.parse(change, version), storedAt }
}
