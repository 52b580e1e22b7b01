import type { UnknownAction } from '@reduxjs/toolkit'
import { remember } from '../../base/remember'
import type { Scheduler } from '../../base/scheduler/state'
import type { RequestApi } from '../request/handler'
import { missingMiddleware } from '../status/setup'
import type { StaleScopes } from './freshness'
import type { Listened } from './listeners'
import type { Config } from './options'

export type StoreApi = Pick<RequestApi, 'dispatch' | 'getState'>

/** The middleware, as it is applied to one store. */
export interface Binding extends Listened {
  config: Config
  store: StoreApi
  scheduler: Scheduler
  nextId: () => string
  staleScopes: StaleScopes
  /** See mirrorPauses.ts. There is none until a pause or resume action has come. */
  pauseLog?: {
    /** The pause and resume actions since there was last no pause. */
    count: number
    /** All that have ever begun to take effect. */
    begun: number
    isOutOfOrder: boolean
  }
}

/** Makes a function that gives each store one value of its own, made when it is first asked for. */
export const perStore: <Value>(create: (binding: Binding) => Value) => (binding: Binding) => Value =
  remember

/** It is a registered symbol, so that the ESM and the CommonJS build agree on it. */
export const COMMAND = /* @__PURE__ */ Symbol.for('redux-keep-latest/command')

/** `dispatch` returns what it returns. No reducer sees its action unless it calls `passOn`. */
export type Command = (binding: Binding, passOn: () => unknown) => unknown

/** A copy of an action that brings its own code, which the middleware runs in its place. */
export function withCommand<Action extends { type: string }>(
  action: Action,
  command: Command,
): Action {
  return { ...action, meta: { keepLatest: 'command' }, [COMMAND]: command }
}

/** Whether `withCommand` made an action. Unlike the command itself, this survives JSON. */
export function isCommand(action: UnknownAction): boolean {
  return (action.meta as { keepLatest?: unknown } | undefined)?.keepLatest === 'command'
}

type Dispatch = (action: UnknownAction) => unknown

const bindings = /* @__PURE__ */ new WeakMap<Dispatch, Binding>()

/**
 * Calls `callback` with the binding of a store's middleware. That is at once, unless another middleware
 * holds the question back, and never if the store lacks ours.
 */
export function withBinding(dispatch: Dispatch, callback: (binding: Binding) => void): void {
  const known = bindings.get(dispatch)
  // Not by what `dispatch` returns, which another middleware may wrap or hide.
  const connect: Command = (binding) => {
    bindings.set(dispatch, binding)
    callback(binding)
  }
  if (known) callback(known)
  else dispatch(withCommand({ type: 'keepLatest/connect' }, connect))
}

export function bindingOf(dispatch: Dispatch): Binding {
  withBinding(dispatch, () => undefined)
  const binding = bindings.get(dispatch)
  if (!binding) throw missingMiddleware()
  return binding
}
