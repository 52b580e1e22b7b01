import { submit } from '../../base/scheduler/admit'
import { queueOf } from '../../base/scheduler/queue'
import { ATTACHMENT } from '../actions/lifecycle'
import { attachmentOf, type AttachedAction } from '../request/definition'
import type { RequestHandle } from '../request/handle'
import type { Binding } from './binding'
import { extensionsOf, sendAction, type Submit } from './extension'
import { toHandle } from './handle'
import { HandlerJob } from './job'
import { withListeners } from './listeners'
import { revive } from './revive'

type Next = (action: unknown) => unknown

/** Takes a request action through its extensions, turns it into a job, and submits that. */
export function dispatchRequest(
  binding: Binding,
  given: AttachedAction,
  next: Next,
): RequestHandle | undefined {
  const action = given.meta[ATTACHMENT] ? given : revive(given, binding.config)
  const dispatch = extensionsOf(attachmentOf(action).definition).reduce<Submit>(
    (inner, { dispatch: wrap }) => (wrap ? (copy) => wrap(binding, copy, inner) : inner),
    (copy) => submitRequest(binding, copy, next),
  )
  return dispatch(action)
}

function submitRequest(binding: Binding, action: AttachedAction, next: Next): RequestHandle {
  const attachment = attachmentOf(action)
  const { arg, key, overrides } = action.meta
  const requestId = binding.nextId()
  const usual = binding.config.settingsFor(attachment.definition, key, overrides)
  const settings = attachment.amend?.(usual) ?? usual

  const queue = queueOf(binding.scheduler, key)
  const job = new HandlerJob(binding, attachment, arg, requestId, queue, settings)
  submit(job, () => {
    sendAction(job, { ...action, meta: { ...action.meta, requestId } }, (announcement) => {
      withListeners(binding, announcement, next)
    })
  })
  return toHandle(job.closing, job, requestId)
}
