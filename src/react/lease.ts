import { isEqual } from './equal'

/** What the mounted hooks that use one key in one store have in common. */
export interface Lease {
  /** Its signal goes with every request that they start, so it aborts those and no others. */
  controller: AbortController
  holders: number
  /** The argument that each of them asks for. Kept in development only. */
  askers: Set<{ arg: unknown }>
}

const leasesByStore = new WeakMap<object, Map<string, Lease>>()

/** Takes a share in a key. When the last share is released, what the hooks started is aborted. */
export function acquireLease(store: object, key: string): [lease: Lease, release: () => void] {
  const leases = leasesByStore.get(store) ?? new Map<string, Lease>()
  const lease = leases.get(key) ?? {
    controller: new AbortController(),
    holders: 0,
    askers: new Set(),
  }
  leasesByStore.set(store, leases.set(key, lease))
  lease.holders++

  const release = (): void => {
    if (--lease.holders > 0) return
    leases.delete(key)
    lease.controller.abort()
  }
  return [lease, release]
}

/** Reports hooks that would overwrite each other's data. Returns its own clean-up. */
export function watchForConflict({ askers }: Lease, key: string, arg: unknown): () => void {
  if ([...askers].some((other) => !isEqual(other.arg, arg))) {
    console.error(
      `Two mounted useRequest hooks use the key "${key}" with different arguments, so both show the data of whichever ran last. Give the request a keyBy option, such as { keyBy: (arg) => arg.id }.`,
    )
  }
  const asker = { arg }
  askers.add(asker)
  return () => askers.delete(asker)
}
