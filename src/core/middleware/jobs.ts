// How a feature finds its jobs. What it can do with them is in base/scheduler/verbs.ts.

import type { Scope } from '../../base/keys'
import { openJobs } from '../../base/scheduler/inspect'
import { isBusy, jobsOf } from '../../base/scheduler/queue'
import type { Binding } from './binding'
import type { RequestJob } from './extension'

/** The open jobs on exactly this key, the oldest first. */
export function jobsOn({ scheduler }: Binding, key: string): RequestJob[] {
  const queue = scheduler.queues.get(key)
  return queue ? (jobsOf(queue) as RequestJob[]) : []
}

/** The open jobs of a scope, the oldest first on each key. */
export function jobsUnder({ scheduler }: Binding, scope: Scope): RequestJob[] {
  return openJobs(scheduler, scope) as RequestJob[]
}

/** Whether a key has an open job, or one that has yet to report its outcome. */
export function isKeyBusy({ scheduler }: Binding, key: string): boolean {
  const queue = scheduler.queues.get(key)
  return !!queue && isBusy(queue)
}
