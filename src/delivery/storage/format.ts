// The text of an entry. It outlives the code that wrote it: a change needs a new version.

import type { Saver } from '../saver'

export interface Entry {
  change: unknown
  /** In milliseconds since 1970. */
  storedAt: number
}

export function encode({ version }: Saver, json: string, storedAt: number): string {
  return `{"version":${version},"storedAt":${storedAt},"change":${json}}`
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
