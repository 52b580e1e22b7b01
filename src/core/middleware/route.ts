import type { UnknownAction } from '@reduxjs/toolkit'
import { checkObject, checkString } from '../../base/checks'
import type { Scope } from '../../base/keys'
import { abortAll, clearAll, flushAll, idle, pause, resume } from '../../base/scheduler/control'
import type { Holder } from '../../base/scheduler/pauses'
import type { Scheduler } from '../../base/scheduler/state'
import { refetchRequests, type ControlAction } from '../actions/control'
import { stageOf } from '../actions/lifecycle'
import type { AttachedAction } from '../request/definition'
import { COMMAND, isCommand, type Binding, type Command } from './binding'
import { dispatchRequest } from './dispatchRequest'
import { markStale } from './freshness'
import { withListeners } from './listeners'
import { lostCommand } from './revive'
import { countPauseAction } from './mirrorPauses'

type Control = (scheduler: Scheduler, scope: Scope, holder: Holder) => unknown

const controls = /* @__PURE__ */ new Map<string, Control>([
  ['keepLatest/abortRequests', abortAll],
  ['keepLatest/clearRequests', clearAll],
  ['keepLatest/flushRequests', flushAll],
  ['keepLatest/pauseRequests', pause],
  ['keepLatest/resumeRequests', resume],
  ['keepLatest/whenIdle', idle],
])

/** Takes an action to what it is for: a request, a command, a control, or just the reducers. */
export function route(
  binding: Binding,
  action: UnknownAction,
  next: (action: unknown) => unknown,
): unknown {
  if (stageOf(action) === 'request') return dispatchRequest(binding, action as AttachedAction, next)
  return withListeners(binding, action, () => carryOut(binding, action, next))
}

function carryOut(
  binding: Binding,
  action: UnknownAction,
  next: (action: unknown) => unknown,
): unknown {
  const command = (action as { [COMMAND]?: Command })[COMMAND]
  if (command) return command(binding, () => next(action))
  if (isCommand(action)) throw lostCommand(action)

  if (refetchRequests.match(action)) markStale(binding.staleScopes, action.payload.key)
  const control = controls.get(action.type)
  if (!control) return next(action)

  const { type, payload } = action as ControlAction
  checkObject(payload, `The payload of ${type}`)
  if ('key' in payload) checkString(payload.key, `The key of ${type}`)
  const takeEffect = (): unknown => control(binding.scheduler, payload.key, payload.holder)

  if (control === idle) return takeEffect()
  if (control === pause || control === resume) countPauseAction(binding, takeEffect)
  else takeEffect()
  return next(action)
}
