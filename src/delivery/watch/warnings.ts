import type { Binding } from '../../core/middleware/binding'
import { warnOnce } from '../../core/middleware/warnings/warnOnce'
import type { WatchOptions } from './options'

export function warnOfUnknownUser(binding: Binding, options: WatchOptions, caller: string): void {
  const isGiven = 'storageKey' in options && (options.storageKey ?? options.storage) !== undefined
  const storageKey = String(options.storageKey)
  if (!isGiven || !/\b(undefined|null)\b|\[object /.test(storageKey)) return
  warnOnce(
    binding,
    `the storageKey "${storageKey}" would be the same for every user. Call ${caller} once the user's id is known`,
  )
}

export function warnOfSessionStorage(
  binding: Binding,
  { storage }: WatchOptions,
  caller: string,
): void {
  try {
    if (!storage || storage !== sessionStorage) return
  } catch {
    // The platform has none, or forbids it.
    return
  }
  warnOnce(
    binding,
    `${caller} was given sessionStorage, which a browser copies into a tab that this one opens. That tab would later send old edits over newer ones. Use localStorage`,
  )
}
