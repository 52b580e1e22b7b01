// The ways in which an app gives up unsaved changes. A reset of the slice needs no code here.

import type { UnknownAction } from '@reduxjs/toolkit'
import { covers } from '../../base/keys'
import { aborted } from '../../base/run/events'
import { closeAll } from '../../base/scheduler/flow'
import { waitOf } from '../../base/scheduler/inspect'
import { clearRequests } from '../../core/actions/control'
import { changeUnsaved } from '../../core/status/unsaved'
import { dispatchIn, jobsOn, unsavedOn, type BoundAutosave } from './boundAutosave'
import { endWait } from './retryAfter'
import { unsavedKeys } from '../../delivery/saver'

/** What an autosave's `discard` makes. */
export type DiscardAction = { type: `${string}/discard`; payload: { key: string } }

export function isDiscard(name: string, action: unknown): action is DiscardAction {
  return (action as Partial<UnknownAction> | undefined)?.type === `${name}/discard`
}

/** Forgets these keys' changes, and cancels the saves that wait to send them, or send them again. */
export function drop(bound: BoundAutosave, keys: string[]): void {
  const jobs = keys.flatMap((key) => jobsOn(bound, key))
  const waiting = jobs.filter(waitOf)
  // A running attempt is the last: a back-off would keep the key busy for nothing.
  for (const job of jobs) job.settings = { ...job.settings, retry: { limit: 0 } }
  // First, so that no save that starts in answer to an abort carries them.
  for (const key of keys) forget(bound, key)
  closeAll(waiting, aborted('cancelled'))
}

/** The slice sees `clearRequests` only after its aborts, which is too late for the same reason. */
export function dropOnClear(bound: BoundAutosave): void {
  bound.binding.listeners.add({
    before: (action) => {
      if (!clearRequests.match(action)) return
      try {
        const scope = action.payload.key
        for (const key of unsavedKeys(bound, scope)) forget(bound, key)
        // What the server asked of this user does not bind the next.
        for (const key of bound.waits.keys()) if (covers(scope, key)) endWait(bound, key)
      } catch (error) {
        bound.binding.config.onError(error)
      }
    },
  })
}

function forget(bound: BoundAutosave, key: string): void {
  if (!unsavedOn(bound, key)) return
  const action = changeUnsaved(key, bound.name, () => undefined)
  dispatchIn(bound, action)
}
