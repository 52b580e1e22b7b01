import { submit } from '../../base/scheduler/admit'
import { queueOf } from '../../base/scheduler/queue'
import { ATTACHMENT } from '../actions/lifecycle'
import { attachmentOf, type AttachedAction } from '../request/definition'
import type { RequestHandle } from '../request/handle'
import type { Binding } from './binding'
import { sendAction, type ExtendedDefinition } from './extension'
import { toHandle } from './handle'
import { HandlerJob } from './job'
import { withListeners } from './listeners'
import { revive } from './revive'

type Next = (action: unknown) => unknown

/** Turns a request action into a job, and submits it. */
export function dispatchRequest(
  binding: Binding,
  given: AttachedAction,
  next: Next,
): RequestHandle {
  const action = given.meta[ATTACHMENT] ? given : revive(given, binding.config)
  const { extension }: ExtendedDefinition = attachmentOf(action).definition
  return extension?.dispatch
    ? extension.dispatch(binding, action, (copy = action) => submitRequest(binding, copy, next))
    : submitRequest(binding, action, next)
}

function submitRequest(binding: Binding, action: AttachedAction, next: Next): RequestHandle {
  const { definition, signal, amend, owner } = attachmentOf(action)
  const { arg, key, overrides } = action.meta
  const requestId = binding.nextId()
  const usual = binding.config.settingsFor(definition, key, overrides)
  const settings = amend?.(usual) ?? usual

  const queue = queueOf(binding.scheduler, key)
  const job = new HandlerJob(binding, definition, arg, requestId, queue, settings, signal)
  if (owner) job.owner = owner
  submit(job, () => {
    sendAction(job, { ...action, meta: { ...action.meta, requestId } }, (announcement) => {
      withListeners(binding, announcement, next)
    })
  })
  return toHandle(job.closing, job, requestId)
}
