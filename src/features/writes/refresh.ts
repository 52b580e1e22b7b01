import { parentsOf } from '../../base/keys'
import { whenAtRest } from '../../base/scheduler/verbs'
import { refetchRequests } from '../../core/actions/control'
import type { RequestJob } from '../../core/middleware/extension'
import { dispatchSafely, writesIn } from './openWrites'

/** Refreshes these keys when the key of a write that has started comes to rest. */
export function refreshAtRest(job: RequestJob, keys: string[]): void {
  const { binding, key } = job
  const { toRefresh } = writesIn(binding)
  const scopes = toRefresh.get(key) ?? new Set()
  for (const scope of keys) scopes.add(scope)
  if (toRefresh.has(key)) return

  toRefresh.set(key, scopes)
  whenAtRest(job, () => {
    toRefresh.delete(key)
    for (const scope of scopes) {
      if (!parentsOf(scope).some((parent) => scopes.has(parent)))
        dispatchSafely(binding, refetchRequests(scope))
    }
  })
}
