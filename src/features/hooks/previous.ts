import { definitionOf, traitOf } from '../../core/request/definition'
import { findEntry } from '../../core/status/entry'
import type { KeyEntry, StateWithRequests } from '../../core/status/state'
import type { Listener } from './observedKey'
import { observe } from './registry'
import { entryAt, statusOf, type Target } from './target'

/** For `keepPreviousData`: the key whose data a hook shows until its own key has some. */
export class PreviousKey {
  /** Set once the app has cleared this key, or the hook's own. */
  isCleared = false
  /** The key's last entry, once `forgetAfter` has taken that out of the store. */
  forgotten?: KeyEntry

  constructor(readonly target: Target) {}

  selectEntry(state: StateWithRequests): KeyEntry | undefined {
    return this.isCleared ? undefined : (findEntry(state, this.target.key) ?? this.forgotten)
  }

  /** Returns the function that stops it. */
  listen(listener: Listener): () => void {
    const observed = observe(this.target.store, this.target.key)
    let last = entryAt(observed)
    const keepsKey = !!traitOf(definitionOf(this.target.request), 'hasOverlays')
    return observed.listen((canWait) => {
      const entry = entryAt(observed)
      if (!entry && observed.forgetting === 'now') this.forgotten = last
      else if (!entry) this.isCleared = true
      last = entry
      listener(canWait)
    }, keepsKey)
  }
}

/** The previous key of a hook that goes from `last`, where it had `previous`, to `target`. */
export function previousFor(
  target: Target,
  last: Target | undefined,
  previous: PreviousKey | undefined,
): PreviousKey | undefined {
  if (last?.store !== target.store || last.request !== target.request) return undefined
  if (!hasResult(entryAt(last), last.name)) return previous
  return last.key === target.key ? undefined : new PreviousKey(last)
}

/** A result may be `undefined`. */
export function hasResult(entry: KeyEntry | undefined, name: string): boolean {
  return entry?.dataFrom === name || statusOf(entry, name).data !== undefined
}
