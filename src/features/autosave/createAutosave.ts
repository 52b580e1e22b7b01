import { checkObject } from '../../base/checks'
import { withCommand } from '../../core/middleware/binding'
import { extend } from '../../core/middleware/extension'
import { createRequest, type RequestOptions } from '../../core/request/createRequest'
import type { RequestCreator } from '../../core/request/creator'
import { definitionOf } from '../../core/request/definition'
import type { RequestHandler, RequestTypes, TypeOf } from '../../core/request/handler'
import { refuseHedged } from '../../core/request/refuseHedged'
import type { StateWithRequests } from '../../core/status/state'
import { selectUnsaved } from '../../core/status/unsaved'
import type { Autosave } from './boundAutosave'
import { drop, isDiscard, type DiscardAction } from './drop'
import { bind, toExtension } from './extension'
import { toMerger, type Merge } from './merge'
import { WATCHABLE, type Watchable } from '../../delivery/saver'
import { toSaver } from './toSaver'
import type { Unsaved } from './unsaved'

/** The options of `createRequest` that suit a write, and `merge`. */
export interface AutosaveOptions<Change = unknown> extends Omit<
  RequestOptions<Change>,
  'policy' | 'preemptAfter' | 'overtakeAfter' | 'concurrency' | 'maxQueue'
> {
  /** How unsaved changes become one: `'fields'`, `'replace'` or a function. It has no default. */
  merge: Merge<Change>
  /** Milliseconds from a change to its save, unless another change follows. Default: 1,000. */
  debounce?: number | undefined
  /** The most milliseconds that unbroken editing can put a save off. Default: 5,000. */
  maxWait?: number | false | undefined
  /** An autosave has no other policy. */
  policy?: 'keepLatest' | undefined
}

/** What `createAutosave` returns: a request creator whose argument is a change. */
export interface AutosaveCreator<Result, Change, RejectValue = unknown> extends RequestCreator<
  Result,
  Change,
  RejectValue
> {
  /**
   * The unsaved changes, merged, with those of a running save. It is `undefined` if there are
   * none. With `keyBy`, pass what that reads.
   */
  selectUnsaved: (state: StateWithRequests, arg?: Partial<Change>) => Change | undefined
  /**
   * Makes the action that drops the unsaved changes and cancels a waiting save. It keeps `data`,
   * and lets a running attempt finish. With `keyBy`, pass what that reads.
   */
  discard: {
    (arg?: Partial<Change>): DiscardAction
    type: DiscardAction['type']
    match: (action: unknown) => action is DiscardAction
  }
}

/** The type of `createAutosave`, with an app's types fixed. */
export interface CreateAutosave<Types extends RequestTypes = RequestTypes> {
  /**
   * Defines a request that loses no change. A change is unsaved from its dispatch until a request
   * that carried it is fulfilled, or the app drops it. The store needs `requestsSlice`.
   *
   * @param name Begins the type of each of its actions, and names its changes in storage.
   * @param handler Saves all the changes that are unsaved at its start, merged into one.
   * @example
   * const saveProfile = createAutosave(
   *   'saveProfile',
   *   (patch: Partial<Profile>, { signal }) =>
   *     fetchJson('/api/profile', { method: 'PATCH', json: patch, signal, keepalive: true }),
   *   { merge: 'fields' },
   * )
   */
  <Result, Change>(
    name: string,
    handler: RequestHandler<Result, Change, Types>,
    options: AutosaveOptions<Change>,
  ): AutosaveCreator<Result, Change, TypeOf<Types, 'rejectValue'>>
  /** Fixes the types of `state`, `dispatch`, `extra` and `rejectValue` once for an app. */
  withTypes: <More extends RequestTypes>() => CreateAutosave<Omit<Types, keyof More> & More>
}

function defineAutosave(
  name: string,
  handler: RequestHandler<unknown, unknown>,
  options: RequestOptions & { merge?: Merge<unknown> } = {},
): unknown {
  checkObject(options, name)
  const { merge, debounce = 1000, maxWait = 5000, ...others } = options
  refuseLossySettings(name, others)
  refuseHedged(handler, `The handler of ${name}`)
  const request = createRequest(name, handler, {
    ...others,
    policy: 'keepLatest',
    debounce,
    maxWait,
  })

  const definition = definitionOf(request)
  const { keyOf } = request
  const autosave: Autosave = { ...toMerger(merge, name), name, key: request.key, definition, keyOf }
  const watchable: Watchable = { name, bind: (binding) => toSaver(bind(autosave, binding)) }
  extend(request, toExtension(autosave))

  const keyFor = (method: string, arg: unknown): string => {
    if (others.keyBy && arg === undefined) {
      throw new TypeError(`${name}.${method} needs the argument for keyBy`)
    }
    return request.keyOf(arg)
  }

  const type = `${name}/discard` as const
  const discard = (arg?: unknown): DiscardAction => {
    const key = keyFor('discard', arg)
    return withCommand({ type, payload: { key } }, (binding, passOn) => {
      drop(bind(autosave, binding), [key])
      return passOn()
    })
  }

  return Object.assign(request, {
    [WATCHABLE]: watchable,
    discard: Object.assign(discard, { type, match: (action: unknown) => isDiscard(name, action) }),
    selectUnsaved: (state: StateWithRequests, arg?: unknown) =>
      (selectUnsaved(state, keyFor('selectUnsaved', arg), name) as Unsaved | undefined)?.all.change,
  })
}

function refuseLossySettings(name: string, settings: RequestOptions): void {
  if ((settings.policy ?? 'keepLatest') !== 'keepLatest') {
    throw new TypeError(`${name}.policy must be keepLatest, the only policy of an autosave`)
  }
  for (const setting of ['preemptAfter', 'overtakeAfter'] as const) {
    if ((settings[setting] ?? false) !== false) {
      throw new TypeError(`${name}.${setting} is for reads: an older save could land last`)
    }
  }
}

/** Defines a request that loses no change, and returns its action creator. */
export const createAutosave = /* @__PURE__ */ Object.assign(defineAutosave, {
  withTypes: () => defineAutosave,
}) as CreateAutosave
