// The one place where unsaved work hears of the page and of `clearRequests`. Each kind of it, and each
// storage, takes part with the functions that it needs.

import { askBeforeLeaving, watchPage } from '../base/page'
import type { Scope } from '../base/keys'
import { safely } from '../base/report'
import { clearRequests } from '../core/actions/control'
import { perStore, type Binding } from '../core/middleware/binding'
import { listen } from '../core/middleware/listeners'

/**
 * - `hidden`: the page is out of sight, and may be ended with no further word.
 * - `closing`: no timer will fire, and no answer will be heard, unless the page comes `back`.
 * - `back`: the user has come back to it. It is shown, focused, or out of the back/forward cache.
 * - `online`: the connection has returned, perhaps to a page that is hidden.
 */
export type PageChange = 'hidden' | 'closing' | 'back' | 'online'

export interface Part {
  /**
   * Storage hears everything before the parts that send. Storing is sure to finish, while sending runs
   * the app's code. And storage must know that changes go because of a clear, before they are gone.
   */
  isStorage?: boolean
  /**
   * Called before `clearRequests` aborts anything. The slice hears of a clear only after the aborts,
   * and a save that the app starts in answer to one of those would still carry the old changes.
   */
  onClear?: (scope: Scope) => void
  onPage?: (change: PageChange) => void
  onOffline?: () => void
  /** A watch is about to begin, with the names of its `saves`. */
  onWatch?: (storageKey: string, names: string[]) => void
  /** Whether closing the page now would lose work, so that the browser is to ask first. */
  mustConfirmLeave?: () => boolean
}

type Hook = Exclude<keyof Part, 'isStorage' | 'onWatch'>

const deliveryOf = /* @__PURE__ */ perStore(() => ({
  parts: new Set<Part>(),
  /** For each hook that some part has, the function that stops listening for it. */
  stops: new Map<Hook, () => void>(),
}))

/** Has `part` called until the returned function is. What it throws goes to the middleware's `onError`. */
export function takePart(binding: Binding, part: Part): () => void {
  const { parts } = deliveryOf(binding)
  parts.add(part)
  listenAsNeeded(binding)
  return () => {
    if (parts.delete(part)) listenAsNeeded(binding)
  }
}

export function announceWatch(binding: Binding, storageKey: string, names: string[]): void {
  tell(binding, (part) => part.onWatch?.(storageKey, names))
}

/** A listener on the page keeps its store alive, so there is none that no part needs. */
function listenAsNeeded(binding: Binding): void {
  const { parts, stops } = deliveryOf(binding)
  for (const hook of Object.keys(sources) as Hook[]) {
    if (![...parts].some((part) => part[hook])) {
      stops.get(hook)?.()
      stops.delete(hook)
    } else if (!stops.has(hook)) stops.set(hook, sources[hook](binding))
  }
}

const sources: Record<Hook, (binding: Binding) => () => void> = {
  onClear: (binding) =>
    listen(binding, {
      before: (action) => {
        if (clearRequests.match(action)) tell(binding, (part) => part.onClear?.(action.payload.key))
      },
    }),

  onPage: (binding) =>
    watchPage((event) => {
      if (event === 'offline') return
      const isBack = event === 'shown' || event === 'focused' || event === 'returned'
      tell(binding, (part) => part.onPage?.(isBack ? 'back' : event))
    }),

  onOffline: (binding) =>
    watchPage((event) => {
      if (event === 'offline') tell(binding, (part) => part.onOffline?.())
    }),

  mustConfirmLeave: (binding) =>
    askBeforeLeaving(() =>
      [...deliveryOf(binding).parts].some((part) => part.mustConfirmLeave?.()),
    ),
}

function tell(binding: Binding, call: (part: Part) => void): void {
  const { parts } = deliveryOf(binding)
  for (const isStorage of [true, false]) {
    for (const part of [...parts]) {
      // An earlier part may have made this one leave.
      if (!!part.isStorage === isStorage && parts.has(part))
        safely(binding.config, () => {
          call(part)
        })
    }
  }
}
