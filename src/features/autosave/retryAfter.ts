// A Retry-After holds for the key, and so for the saves that follow the one that got it.

import type { RequestError } from '../../base/errors/errors'
import { unblock } from '../../base/scheduler/verbs'
import { after, keepAlive } from '../../base/timer'
import { savesOn, type BoundAutosave } from './boundAutosave'

/** A save that gives up its back-off reports the same error a second time. */
const heeded = /* @__PURE__ */ new WeakSet<RequestError>()

export function beginWait(bound: BoundAutosave, key: string, error: RequestError): void {
  if (!error.retryAfter || heeded.has(error)) return
  heeded.add(error)
  endWait(bound, key)
  const timer = after(error.retryAfter, () => {
    endWait(bound, key)
    unblock(bound.binding.scheduler, key)
  })
  bound.waits.set(key, timer)
}

export function endWait({ waits }: BoundAutosave, key: string): void {
  clearTimeout(waits.get(key))
  waits.delete(key)
}

/** A wait keeps a Node process alive only while a save is behind it. */
export function reviewWait(bound: BoundAutosave, key: string): void {
  if (bound.waits.has(key)) keepAlive(bound.waits.get(key), savesOn(bound, key).length > 0)
}
