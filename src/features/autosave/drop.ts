// The ways in which an app gives up unsaved changes. A reset of the slice needs no code here.

import type { UnknownAction } from '@reduxjs/toolkit'
import type { Scope } from '../../base/keys'
import { cancel, stopRetrying, waitOf } from '../../base/scheduler/verbs'
import { changeUnsaved } from '../../core/status/unsaved'
import { savesOn, unsavedOn, type BoundAutosave } from './boundAutosave'
import { unsavedKeys } from '../../delivery/saver'

/** What an autosave's `discard` makes. */
export type DiscardAction = { type: `${string}/discard`; payload: { key: string } }

export function isDiscard(name: string, action: unknown): action is DiscardAction {
  return (action as Partial<UnknownAction> | undefined)?.type === `${name}/discard`
}

/** Forgets these keys' changes, and cancels the saves that wait to send them, or send them again. */
export function drop(bound: BoundAutosave, keys: string[]): void {
  const jobs = keys.flatMap((key) => savesOn(bound, key))
  const waiting = jobs.filter(waitOf)
  // A running attempt is the last: a back-off would keep the key busy for nothing.
  jobs.forEach(stopRetrying)
  // First, so that no save that starts in answer to an abort carries them.
  for (const key of keys) forget(bound, key)
  cancel(waiting)
}

export function clear(bound: BoundAutosave, scope: Scope): void {
  for (const key of unsavedKeys(bound, scope)) forget(bound, key)
}

function forget(bound: BoundAutosave, key: string): void {
  const { binding, name } = bound
  if (unsavedOn(bound, key)) binding.store.dispatch(changeUnsaved(key, name, () => undefined))
}
