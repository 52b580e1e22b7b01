// What a request is made of, and how that travels with its action.

import { opaque } from '../../base/opaque'
import type { RequestEvent } from '../../base/run/events'
import type { CheckedSettings } from '../../base/settings/check'
import type { ResolvedSettings } from '../../base/settings/resolve'
import type { Policy } from '../../base/settings/settings'
import { ATTACHMENT } from '../actions/lifecycle'
import type { SliceTraits } from '../status/entry'
import type { RequestAction } from './action'
import type { RequestHandler } from './handler'

/** What `createRequest` was given. It is made by `opaque`. */
export interface Definition {
  name: string
  key: string
  /** Whether it has a `keyBy`. */
  isKeyed: boolean
  /** The source of its action types. A string made anew would be hashed anew by every reducer. */
  stages: Record<RequestEvent['stage'], { type: string }>
  handler: RequestHandler<unknown, unknown>
  settings: CheckedSettings
  /** What features have added with `extend`. */
  extensions: Traits[]
}

/** The part of an `Extension` that is plain data. */
export interface Traits extends SliceTraits {
  /** They win over all other settings. */
  fixedSettings?: CheckedSettings
  /** On a shared key, requests take turns with those of other lanes, and never replace them. */
  lane?: string | undefined
  /** Writes are laid over its data, which they can be only while its key is in the slice. */
  hasOverlays?: boolean
}

/**
 * The part of a request action that cannot be serialised. A feature may add fields of its own, and
 * finds them again in `RequestJob.attachment`. It is made by `opaque`.
 */
export interface Attachment {
  definition: Definition
  signal?: AbortSignal | undefined
  /** Has the last word on the settings of this one dispatch. */
  amend?: (settings: ResolvedSettings) => ResolvedSettings
  owner?: Owner | undefined
  /** It asks again for what the app has had, so the browser's HTTP cache must not answer it. */
  isRefetch?: boolean
  /** See `Job.rank`. */
  rank?: number
}

/** The hooks of a key. They find their jobs by this, even where a middleware hides the handle. */
export interface Owner {
  /** Its requests start no more. */
  isGone: boolean
}

/** A request action as the library itself sees it. */
export type AttachedAction = RequestAction & {
  meta: { overrides?: CheckedSettings; [ATTACHMENT]?: Attachment }
}

/** The definition of what `createRequest` returned. */
export function definitionOf(request: object): Definition {
  return (request as { [ATTACHMENT]: Definition })[ATTACHMENT]
}

export function traitOf<Name extends keyof Traits>(
  { extensions }: Definition,
  name: Name,
): Traits[Name] | undefined {
  return extensions.find((traits) => traits[name])?.[name]
}

/** Makes a request action for a key that is known, and so without a call of `keyBy`. */
export function toRequestAction(definition: Definition, key: string, arg: unknown): AttachedAction {
  const meta: AttachedAction['meta'] = {
    arg,
    requestId: '',
    key,
    busy: true,
    keepLatest: 'request',
  }
  meta[ATTACHMENT] = opaque({ definition })
  return { type: `${definition.name}/request`, payload: undefined, meta }
}

/** The attachment of a request action that has not been serialised. */
export function attachmentOf(action: RequestAction): Attachment {
  return (action as AttachedAction).meta[ATTACHMENT] as Attachment
}

/** A copy of a request action with more in its attachment. An `amend` follows the one that it had. */
export function withAttachment<More extends Attachment = Attachment>(
  action: RequestAction,
  more: Partial<NoInfer<More>>,
): AttachedAction {
  const old = attachmentOf(action)
  const attachment: Attachment = Object.assign(opaque(old), more)
  const [first, second] = [old.amend, more.amend]
  if (first && second) attachment.amend = (settings) => second(first(settings))
  return { ...action, meta: { ...action.meta, [ATTACHMENT]: attachment } } as AttachedAction
}

/** Makes a request wait its turn, under another policy, where `takeLeading` would drop it. */
export function neverDropped(action: RequestAction, policy: Policy = 'keepLatest'): AttachedAction {
  return withAttachment(action, {
    amend: (settings) => (settings.policy === 'takeLeading' ? { ...settings, policy } : settings),
  })
}
