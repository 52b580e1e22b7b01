import { covers, parentsOf } from '../../base/keys'
import { whenAtRest } from '../../base/scheduler/verbs'
import { refetchRequests } from '../../core/actions/control'
import { perStore } from '../../core/middleware/binding'
import type { RequestJob } from '../../core/middleware/extension'
import { takePart } from '../../delivery/parts'
import { dispatchSafely } from './storeWrites'

/** For each key on which a write has started, the keys to refresh when it comes to rest. */
const refreshesIn = /* @__PURE__ */ perStore((binding) => {
  const toRefresh = new Map<string, Set<string>>()
  takePart(binding, {
    // After a logout, a refresh would ask for the last user's data.
    onClear: (scope) => {
      for (const [key, scopes] of toRefresh) if (covers(scope, key)) scopes.clear()
    },
  })
  return toRefresh
})

/** Refreshes these keys when the key of a write that has started comes to rest. */
export function refreshAtRest(job: RequestJob, keys: string[]): void {
  const { binding, key } = job
  const toRefresh = refreshesIn(binding)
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
