// Requests that no user has just asked for: those for stored changes, and those that follow an outage.
// A page may have a thousand of them. If all went at once they would fill the browser's connections,
// and time out together with the requests that the user is waiting for.

import { skipLine } from '../base/scheduler/verbs'
import type { ResolvedSettings } from '../base/settings/resolve'
import type { RequestJob } from '../core/middleware/extension'
import type { RequestAction } from '../core/request/action'
import { withAttachment, type AttachedAction } from '../core/request/definition'

/**
 * The `maxRunning` of background requests. It counts over all keys of one draft or autosave. A browser
 * opens six connections to a host, so this leaves two for the requests that the user waits for.
 */
const AT_A_TIME = 4

const limited = /* @__PURE__ */ new WeakSet<ResolvedSettings>()

/** Has a request go with only a few of its kind at a time. A `maxRunning` of the app's own stands. */
export function inBackground(action: RequestAction): AttachedAction {
  return withAttachment(action, {
    amend: (usual) => {
      if (usual.maxRunning !== false) return usual
      const settings = { ...usual, maxRunning: AT_A_TIME }
      limited.add(settings)
      return settings
    },
  })
}

export function isInBackground({ settings }: RequestJob): boolean {
  return limited.has(settings)
}

/** Lets those of these jobs that wait in the background go at once. */
export function bringForward(jobs: RequestJob[]): void {
  for (const job of jobs) if (isInBackground(job) && !job.isStarted) skipLine(job)
}
