import { ensure } from '../../base/checks'
import { toError } from '../../base/errors/errors'
import { joinKey } from '../../base/keys'
import { remember } from '../../base/remember'
import { aborted } from '../../base/run/events'
import { bindingOf } from '../../core/middleware/binding'
import type { RequestDispatch } from '../../core/request/action'
import type { RequestApi } from '../../core/request/handler'
import { writesIn } from '../writes/storeWrites'
import { TARGET, type Target } from '../writes/targets'
import type { UpdateTarget } from '../writes/updates'
import { cachesOf } from './cache'
import { cacheKeyOf, definitionIn, type QueryApi } from './internals'
import { runMutation } from './runMutation'
import { runQuery } from './runQuery'
import { nameOf } from './sites'

/** An endpoint as the handler of a request, a write or a draft. Pass it the handler's second argument whole. */
export type EndpointHandler<Result, Arg> = (
  arg: Arg,
  api: Pick<RequestApi, 'signal' | 'cache' | 'requestId'> & { dispatch: RequestDispatch },
) => Promise<Result>

/** What `fromApi` returns: a handler for each endpoint. That of a query is also a target of `update`. */
export type Endpoints<Api extends { endpoints: object }> = {
  readonly [Name in keyof Api['endpoints']]: Api['endpoints'][Name] extends {
    initiate: (arg: infer Arg) => (...store: never[]) => { unwrap: () => Promise<infer Result> }
  }
    ? Api['endpoints'][Name] extends { Types: { MutationDefinition: unknown } }
      ? EndpointHandler<Result, Arg>
      : EndpointHandler<Result, Arg> & UpdateTarget<Result, Arg>
    : never
}

/**
 * Gives the endpoints of an RTK Query api as handlers, which keep its base query, transforms and tags.
 * A query endpoint is also a target of `update`. It needs Redux Toolkit 2.15.
 *
 * @param api What `createApi` or `injectEndpoints` returned.
 * @example
 * const endpoints = fromApi(api)
 * const search = createRequest('search', endpoints.searchIssues, { overtakeAfter: 250 })
 */
export function fromApi<Api extends { reducerPath: string; endpoints: object }>(
  api: Api,
): Endpoints<Api> {
  const given = api as Partial<QueryApi> | undefined
  ensure(
    !!given?.util && !!given.endpoints,
    'The argument of fromApi',
    'what createApi returns',
    api,
  )
  if (!('getMiddlewareState' in given.util))
    throw new Error('redux-keep-latest/query needs @reduxjs/toolkit 2.15 or later')
  return handlersOf(given as QueryApi) as Endpoints<Api>
}

/** What `await` and `JSON.stringify` ask of any object. */
const probes = ['then', 'toJSON']

const handlersOf = /* @__PURE__ */ remember((api: QueryApi): object => {
  const handlers = new Map<string, unknown>()
  // A proxy, because an endpoint may be injected at any time.
  return new Proxy(api.endpoints, {
    get: (endpoints, name): unknown => {
      if (typeof name !== 'string' || name in Object.prototype) return Reflect.get({}, name)
      if (probes.includes(name) && !endpoints[name]) return undefined
      if (!handlers.has(name)) handlers.set(name, toHandler(api, name))
      return handlers.get(name)
    },
  })
})

function toHandler(api: QueryApi, name: string): EndpointHandler<unknown, unknown> {
  const handler: EndpointHandler<unknown, unknown> = (arg, given) => {
    const hasApi = typeof (given as Partial<RequestApi> | undefined)?.dispatch === 'function'
    ensure(hasApi, `The second argument of ${name}`, "a handler's own second argument", given)
    const { signal, cache: mode, requestId, dispatch } = given
    const binding = bindingOf(dispatch as RequestApi['dispatch'])
    const cache = cachesOf(api)(binding)
    if (!cache.link.hasMiddleware())
      throw new Error(`Add the middleware of RTK Query's "${api.reducerPath}" to the store`)
    // A handler that calls several endpoints may come here after its abort, and must send no more.
    if (signal.aborted) return Promise.reject(toError(aborted('cancelled').error))
    if (definitionIn(api, name).type !== 'mutation')
      return runQuery(cache, name, arg, signal, mode !== 'default')

    const write = [...writesIn(binding).uncertain].find(
      ({ job, kind }) => job?.requestId === requestId && kind.definition.handler === handler,
    )
    return runMutation(cache, name, arg, signal, write)
  }
  return Object.assign(handler, { [TARGET]: toTarget(api, name) })
}

function toTarget(api: QueryApi, name: string): Target {
  return {
    name: nameOf(api, name),
    keyOf: (arg) => joinKey(nameOf(api, name), cacheKeyOf(api, name, arg)),
    cacheIn: cachesOf(api),
    check: (writeName) => {
      const { type, merge } = definitionIn(api, name)
      const start = `${writeName} cannot update "${name}"`
      if (type === 'mutation') throw new TypeError(`${start}, which is a mutation. Name a query`)
      if (!merge) return
      throw new TypeError(
        `${start}, because its merge would mix open writes into each new result. Make it an infiniteQuery, or leave it to its tags`,
      )
    },
  }
}
