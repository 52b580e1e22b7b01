import { createAction, isAnyOf } from '@reduxjs/toolkit'
import { checkFunction, checkString, ensure } from '../../base/checks'
import { joinKey } from '../../base/keys'
import { opaque } from '../../base/opaque'
import { checkOverrides, checkSettings } from '../../base/settings/check'
import type { RequestOverrides, RequestSettings } from '../../base/settings/settings'
import { ATTACHMENT } from '../actions/lifecycle'
import { createOwnSelector } from '../status/selectors'
import { missingMiddleware } from '../status/setup'
import type { StateWithRequests } from '../status/state'
import type { RequestCreator } from './creator'
import { attachmentOf, toRequestAction, type Definition } from './definition'
import type { RequestHandler, RequestTypes, TypeOf } from './handler'
import { createStageCreators } from './stages'
import { recordDefinition } from './warnings'

/** A request's own settings, and the queue that it goes to. */
export interface RequestOptions<Arg = unknown> extends RequestSettings {
  /** Requests that name the same key share a queue. Default: the request's name. */
  key?: string | undefined
  /** Gives each value a queue of its own, under the full key `key:value`. Default: one queue. */
  keyBy?: ((arg: Arg) => string | number) | undefined
}

/** The type of `createRequest`, with an app's types fixed. */
export interface CreateRequest<Types extends RequestTypes = RequestTypes> {
  /**
   * Defines a request, and returns its action creator.
   *
   * @param name Begins the type of each of its actions, as in `search/fulfilled`.
   * @param handler Does the work, and returns the result or a promise of it.
   * @example
   * const search = createRequest('search', (q: string, { signal }) =>
   *   fetchJson<Airport[]>('/api/airports', { query: { q }, signal }),
   * )
   */
  <Result, Arg = void>(
    name: string,
    handler: RequestHandler<Result, Arg, Types>,
    options?: RequestOptions<Arg>,
  ): RequestCreator<Result, Arg, TypeOf<Types, 'rejectValue'>>
  /** Fixes the types of `state`, `dispatch`, `extra` and `rejectValue` once for an app. */
  withTypes: <More extends RequestTypes>() => CreateRequest<Omit<Types, keyof More> & More>
}

function defineRequest(
  name: string,
  handler: Definition['handler'],
  options: RequestOptions = {},
): unknown {
  checkString(name, "A request's name")
  checkFunction(handler, `The handler of ${name}`)
  const settings = checkSettings(options, name, { key: checkString, keyBy: checkFunction })
  const { key = name, keyBy } = options

  const keyOf = (arg: unknown): string => {
    if (!keyBy) return key
    const value = keyBy(arg)
    const ok = typeof value === 'string' || Number.isFinite(value)
    ensure(ok, `The result of ${name}.keyBy`, 'a string or a number', value)
    return joinKey(key, value)
  }

  const stages = createStageCreators(name, keyOf)
  const definition: Definition = opaque({
    name,
    key,
    isKeyed: !!keyBy,
    stages,
    handler,
    settings,
    extensions: [],
  })
  if (process.env.NODE_ENV !== 'production') recordDefinition(definition)

  const request = createAction(`${name}/request`, (arg: unknown, overrides?: RequestOverrides) => {
    const action = toRequestAction(definition, keyOf(arg), arg)
    if (overrides !== undefined) {
      const { signal, ...plain } = checkOverrides(overrides, `${name}.overrides`)
      const attachment = attachmentOf(action)
      attachment.signal = signal
      const when = plain.retry?.when
      if (when) attachment.amend = (given) => ({ ...given, retry: { ...given.retry, when } })
      delete plain.retry?.when
      action.meta.overrides = plain
    }
    return action
  })

  const failed = isAnyOf(stages.rejected, stages.timeout)
  const selectOwn = createOwnSelector(name)

  return Object.assign(request, stages, {
    [ATTACHMENT]: definition,
    key,
    keyOf,
    failed,
    settled: isAnyOf(stages.fulfilled, stages.aborted, failed),
    select: (state: StateWithRequests, ...args: [arg?: unknown]) => {
      if (keyBy && args.length === 0)
        throw new TypeError(`${name}.select needs the argument for keyBy`)
      return selectOwn(state, keyOf(args[0]))
    },
    thunk: (arg: unknown, overrides?: RequestOverrides) => {
      const action = request(arg, overrides)
      return (dispatch: (action: unknown) => unknown) => {
        const handle = dispatch(action)
        if (request.match(handle)) throw missingMiddleware()
        return handle
      }
    },
  })
}

/** Defines a request, and returns its action creator. */
export const createRequest = /* @__PURE__ */ Object.assign(defineRequest, {
  withTypes: () => defineRequest,
}) as CreateRequest
