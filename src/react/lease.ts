/** What the mounted hooks that use one key in one store have in common. */
export interface Lease {
  /** Its signal goes with every request that they start, so it aborts those and no others. */
  controller: AbortController
  holders: Set<Holder>
}

/** One hook, as a ref to what its last committed render asked for. */
export interface Holder {
  readonly current: { target: { arg: unknown } | undefined } | undefined
}

const leasesByStore = new WeakMap<object, Map<string, Lease>>()

/**
 * Takes a share in a key. When the last holder leaves, what the hooks started is aborted. Joining
 * twice, or leaving twice, is the same as doing it once.
 */
export function joinLease(
  store: object,
  key: string,
  holder: Holder,
): [lease: Lease, leave: () => void] {
  const leases = leasesByStore.get(store) ?? new Map<string, Lease>()
  const lease = leases.get(key) ?? { controller: new AbortController(), holders: new Set() }
  leasesByStore.set(store, leases.set(key, lease))
  lease.holders.add(holder)

  const leave = (): void => {
    if (!lease.holders.delete(holder) || lease.holders.size > 0) return
    leases.delete(key)
    lease.controller.abort()
  }
  return [lease, leave]
}
