// The queries and mutations that RTK Query has under way in one store, and when each began.

import type { Write } from '../writes/write'
import { isUpsert, type Direction, type Link, type Tag, type ThunkAction } from './internals'

export interface Fetch {
  /** By `Traffic.now`. It is 0 if the fetch began before we listened, and for an upsert. */
  startedAt: number
  /** Only a fetch of one more page has it. */
  direction?: Direction | undefined
  /** The writes with an attempt that has ended since then, which the server may have applied. */
  overlapped: Set<Write>
  /** Only a fetch that a handler has opened, and that no prefetch waits on, has it. */
  abort?: (() => void) | undefined
  ending?: ThunkAction
}

export interface Mutation {
  /** Called before the reducers and RTK Query's middleware have its last action. */
  onEnd: (action: ThunkAction) => void
  isReset?: boolean
}

export class Traffic {
  /** By RTK Query's request id, the mutations that handlers wait for. */
  readonly mutations = new Map<string, Mutation>()
  /** The tags that writes have invalidated, which RTK Query holds back until nothing is running. */
  delayedTags: Tag[] = []
  private readonly fetches = new Map<string, Fetch>()
  private readonly runningIds: Set<string>
  private clock = 0

  constructor(private readonly link: Link) {
    this.runningIds = new Set(link.runningQueryIds())
  }

  /** Each call gives a later time. `Date.now` cannot order two things in one millisecond. */
  now(): number {
    return ++this.clock
  }

  /** The fetch that is running for a cache entry. */
  fetchOn(cacheKey: string): Fetch | undefined {
    const { requestId = '', status } = this.link.entries()[cacheKey] ?? {}
    const fetch = status === 'pending' ? this.fetchOf(requestId) : this.fetches.get(requestId)
    return fetch?.ending ? undefined : fetch
  }

  /** Takes each action of a thunk before the reducers do. Returns the fetch that it ends. */
  before(action: ThunkAction): Fetch | undefined {
    const { requestId, requestStatus, condition, arg } = action.meta
    if (condition) {
      const joined = this.fetchOn(arg.queryCacheKey)
      // One who joins with no subscription never says when it has stopped waiting.
      if (joined && !arg.subscribe) joined.abort = undefined
      return undefined
    }

    if (requestStatus === 'pending') {
      this.runningIds.add(requestId)
      if (arg.type === 'query' && !isUpsert(action))
        Object.assign(this.fetchOf(requestId), { startedAt: this.now(), direction: arg.direction })
      return undefined
    }

    this.runningIds.delete(requestId)
    this.mutations.get(requestId)?.onEnd(action)
    this.mutations.delete(requestId)
    if (this.runningIds.size === 0) this.delayedTags = []
    if (arg.type !== 'query') return undefined
    return Object.assign(this.fetchOf(requestId), { ending: action, direction: arg.direction })
  }

  after({ meta }: ThunkAction): void {
    if (meta.requestStatus !== 'pending') this.fetches.delete(meta.requestId)
  }

  /** `resetApiState` aborts all that is running, and forgets the tags. */
  reset(): void {
    this.runningIds.clear()
    this.delayedTags = []
    for (const mutation of this.mutations.values()) mutation.isReset = true
  }

  private fetchOf(requestId: string): Fetch {
    const fetch = this.fetches.get(requestId) ?? { startedAt: 0, overlapped: new Set<Write>() }
    this.fetches.set(requestId, fetch)
    return fetch
  }
}
