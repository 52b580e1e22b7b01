import type { UnknownAction } from '@reduxjs/toolkit'
import type { Scheduler } from '../../base/scheduler/state'
import type { RequestApi } from '../request/handler'
import { missingMiddleware } from '../status/setup'
import type { Listened } from './listeners'
import type { Config } from './options'

export type StoreApi = Pick<RequestApi, 'dispatch' | 'getState'>

/** The middleware, as it is applied to one store. */
export interface Binding extends Listened {
  config: Config
  store: StoreApi
  scheduler: Scheduler
  nextId: () => string
  /** The pause and resume actions since there was last no pause. */
  pauseCount: number
  /** Stands for the last such action to begin, if there has ever been one. */
  lastPauseTurn?: object
}

/**
 * An action with a function under this symbol is a command: the middleware calls the function and
 * returns its result. So a feature brings its own code, and costs nothing until it is imported.
 */
export const COMMAND = /* @__PURE__ */ Symbol.for('redux-keep-latest/command')

export interface CommandAction {
  /** No reducer sees the action unless the command calls `passOn`. */
  [COMMAND]?: (binding: Binding, passOn: () => unknown) => unknown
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
  const command: CommandAction = {
    [COMMAND]: (binding) => {
      bindings.set(dispatch, binding)
      callback(binding)
    },
  }
  if (known) callback(known)
  else dispatch({ type: 'keepLatest/connect', ...command })
}

export function bindingOf(dispatch: Dispatch): Binding {
  withBinding(dispatch, () => undefined)
  const binding = bindings.get(dispatch)
  if (!binding) throw missingMiddleware()
  return binding
}
