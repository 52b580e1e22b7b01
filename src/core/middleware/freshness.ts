// Which requests must go past the browser's HTTP cache because of `refetchRequests`. The slice cannot
// tell: a key may have no entry, as after a reload, while the browser still has its old answer.

import { covers, joinKey, scopesOf, type Scope } from '../../base/keys'

/** For each scope that `refetchRequests` has named, the requests that have had a fresh answer since. */
export type StaleScopes = Map<Scope, Set<string>>

/** Beyond this many scopes, or requests in one, the details are dropped. That costs only revalidations. */
const MAX_SIZE = 1000

export function markStale(scopes: StaleScopes, given: Scope): void {
  const scope = scopes.size < MAX_SIZE ? given : undefined
  for (const other of scopes.keys())
    if (other !== undefined && covers(scope, other)) scopes.delete(other)
  scopes.set(scope, new Set())
}

/**
 * If a request is stale on a key, gives the function to call once the attempt that begins now is
 * fulfilled. A scope that is named again meanwhile has a new set, and so stays stale.
 */
export function beginRefresh(
  scopes: StaleScopes,
  key: string,
  name: string,
): (() => void) | undefined {
  if (scopes.size === 0) return undefined
  const id = joinKey(key, name)
  const lacking = scopesOf(key)
    .flatMap((scope) => scopes.get(scope) ?? [])
    .filter((fresh) => !fresh.has(id))
  if (lacking.length === 0) return undefined
  return () => {
    for (const fresh of lacking) {
      if (fresh.size >= MAX_SIZE) fresh.clear()
      fresh.add(id)
    }
  }
}
