// How a feature hears the actions of a store.

import type { UnknownAction } from '@reduxjs/toolkit'

/** Hears every action that reaches the middleware. Neither function may throw. */
export interface ActionListener {
  /** Before the action takes effect or reaches a reducer, and so in the order of dispatch. */
  before?: (action: UnknownAction) => void
  /** Once the reducers have had it, or have thrown. Redux's subscribers may not have heard yet. */
  after?: (action: UnknownAction) => void
}

export interface Listened {
  listeners: Set<ActionListener>
}

/** Adds a listener to a binding, and returns the function that removes it. */
export function listen({ listeners }: Listened, listener: ActionListener): () => void {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

/** Tells the listeners of an action, before and after `handle` has dealt with it. */
export function withListeners<Result>(
  { listeners }: Listened,
  action: UnknownAction,
  handle: (action: UnknownAction) => Result,
): Result {
  for (const { before } of listeners) before?.(action)
  try {
    return handle(action)
  } finally {
    for (const { after } of listeners) after?.(action)
  }
}
