// How a feature takes part in every run of a request.

import type { Block, Job } from '../../base/scheduler/state'
import type { LifecycleAction } from '../actions/lifecycle'
import { definitionOf } from '../request/definition'
import type { AttachedAction, Attachment, Definition, Traits } from '../request/definition'
import type { RequestHandle } from '../request/handle'
import type { RequestApi } from '../request/handler'
import type { Binding } from './binding'

/** The scheduler's jobs are all of this kind, though it does not know that. */
export interface RequestJob extends Job {
  readonly binding: Binding
  readonly definition: Definition
  readonly attachment: Attachment
  readonly requestId: string
  arg: unknown
}

/** There is no handle for a request that an extension has turned away. */
export type Submit = (action: AttachedAction) => RequestHandle | undefined
export type Send = (action: LifecycleAction) => void

/** A request may have several. Of their `dispatch` and `send`, the one added last is the outermost. */
export interface Extension extends Traits {
  /**
   * Wraps the whole of a dispatch. It may submit a changed copy. It may also submit nothing, but only
   * for a request of the library's own, since the app expects a handle. What it throws goes to the caller.
   */
  dispatch?: (binding: Binding, action: AttachedAction, submit: Submit) => ReturnType<Submit>
  /** Wraps the sending of each of the request's actions, and may send a changed copy. */
  send?: (job: RequestJob, action: LifecycleAction, send: Send) => void
  /** Whether the request has nothing left to do, and is to be cancelled. It must not throw. */
  isUnwanted?: (job: RequestJob) => boolean
  /** Whether the request must wait, until the feature calls `unblock`. It must not throw. */
  blockedBy?: (job: RequestJob) => Block
  /** Called before each call of the handler, whose `api` it may add to. What it throws fails that attempt. */
  onAttempt?: (job: RequestJob, api: RequestApi) => void
  /** Gives the argument of the handler, and of the actions from `pending` on. It must not throw. */
  argAtStart?: (job: RequestJob) => unknown
}

/** Adds an extension to what `createRequest` returned, unless that has it already. */
export function extend(request: object, extension: Extension): void {
  const { extensions } = definitionOf(request)
  if (!extensions.includes(extension)) extensions.push(extension)
}

export function extensionsOf(definition: Definition): Extension[] {
  return definition.extensions
}

/** Sends one of a job's actions through its extensions. */
export function sendAction(job: RequestJob, action: LifecycleAction, last: Send): void {
  const send = extensionsOf(job.definition).reduce<Send>(
    (inner, { send: wrap }) =>
      wrap
        ? (given) => {
            wrap(job, given, inner)
          }
        : inner,
    last,
  )
  send(action)
}
