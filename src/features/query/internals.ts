// All that is known of RTK Query. It is read by shape, so that none of it is imported. The state's
// `queries` and the actions' `meta.arg` are not public, so check this file against each new RTK.

import type { UnknownAction } from '@reduxjs/toolkit'
import type { StoreApi } from '../../core/middleware/binding'

type Thunk<Result> = (dispatch: (action: never) => unknown, getState: () => unknown) => Result

/** What dispatching an endpoint's `initiate` returns. A mutation's has no `unsubscribe`. */
export interface Run extends Promise<{ error?: unknown }> {
  requestId: string
  abort: () => void
  unsubscribe: () => void
}

export interface Tag {
  type: string
  id?: string | number
}

export interface EndpointDefinition {
  type: 'query' | 'infinitequery' | 'mutation'
  merge?: unknown
  invalidatesTags?: Tag[] | ((...outcome: unknown[]) => Tag[])
}

export interface QueryApi {
  reducerPath: string
  endpoints: Record<string, { initiate: (arg: unknown, options: object) => Thunk<Run> } | undefined>
  enhanceEndpoints: (changes: {
    endpoints: Record<string, (definition: EndpointDefinition | undefined) => void>
  }) => unknown
  util: {
    /** It came with RTK 2.15. */
    getMiddlewareState: () => Thunk<{ getSubscriptionCount: (key: string) => number } | undefined>
    getRunningQueriesThunk: () => Thunk<Run[]>
    patchQueryData: (name: string, arg: unknown, patches: object[]) => Thunk<void>
    selectInvalidatedBy: (state: unknown, tags: Tag[]) => { queryCacheKey: string }[]
  }
}

export interface CacheEntry {
  status: 'uninitialized' | 'pending' | 'fulfilled' | 'rejected'
  endpointName: string
  originalArgs?: unknown
  /** That of its last fetch. */
  requestId?: string
  data?: unknown
  /** Set by `upsertQueryEntries` with `ignoreEarlierFetches`. */
  ignoreDataUpToSeq?: number
}

export type CacheEntries = Record<string, CacheEntry | undefined>

export type Direction = 'forward' | 'backward'

/** An action of a query's or a mutation's thunk. */
export interface ThunkAction extends UnknownAction {
  payload?: unknown
  error?: unknown
  meta: {
    requestId: string
    requestStatus: 'pending' | 'fulfilled' | 'rejected'
    seq?: number
    /** Nothing was fetched, since the cache had the data or a fetch was running. */
    condition?: boolean
    rejectedWithValue?: boolean
    baseQueryMeta?: { response?: { status?: unknown; headers?: unknown } }
    arg: {
      type: 'query' | 'mutation'
      endpointName: string
      originalArgs: unknown
      queryCacheKey: string
      subscribe?: boolean
      direction?: Direction
      startReason?: string
    }
  }
}

/** One `createApi` in one store. */
export class Link {
  constructor(
    readonly api: QueryApi,
    private readonly store: StoreApi,
  ) {}

  entries(): CacheEntries {
    const state = this.store.getState() as Record<string, { queries?: CacheEntries } | undefined>
    return state[this.api.reducerPath]?.queries ?? NO_ENTRIES
  }

  initiate(name: string, arg: unknown, options: object): Run {
    const endpoint = this.api.endpoints[name] as NonNullable<QueryApi['endpoints'][string]>
    return this.run(endpoint.initiate(arg, options))
  }

  setData({ endpointName, originalArgs }: CacheEntry, value: unknown): void {
    const patches = [{ op: 'replace', path: [], value }]
    this.run(this.api.util.patchQueryData(endpointName, originalArgs, patches))
  }

  hasMiddleware(): boolean {
    return !!this.run(this.api.util.getMiddlewareState())
  }

  hasSubscriber(cacheKey: string): boolean {
    return !!this.run(this.api.util.getMiddlewareState())?.getSubscriptionCount(cacheKey)
  }

  runningQueryIds(): string[] {
    return this.run(this.api.util.getRunningQueriesThunk()).map(({ requestId }) => requestId)
  }

  keysInvalidatedBy(tags: Tag[]): string[] {
    const found = this.api.util.selectInvalidatedBy(this.store.getState(), tags)
    return found.map(({ queryCacheKey }) => queryCacheKey)
  }

  isThunkAction(action: UnknownAction): action is ThunkAction {
    return this.is(action, 'executeQuery/') || this.is(action, 'executeMutation/')
  }

  isReset(action: UnknownAction): boolean {
    return this.is(action, 'resetApiState')
  }

  /** The cache key that an action of `updateQueryData` or `patchQueryData` changes. */
  keyPatchedBy(action: UnknownAction): string | undefined {
    return this.is(action, 'queries/queryResultPatched') ? keyOfPatch(action) : undefined
  }

  private is({ type }: UnknownAction, start: string): boolean {
    return typeof type === 'string' && type.startsWith(`${this.api.reducerPath}/${start}`)
  }

  private run<Result>(thunk: Thunk<Result>): Result {
    return this.store.dispatch(thunk)
  }
}

const NO_ENTRIES: CacheEntries = {}

function keyOfPatch({ payload }: UnknownAction): string {
  return (payload as { queryCacheKey: string }).queryCacheKey
}

/** RTK Query keeps its `serializeQueryArgs` to itself, but names the key in a patch's action. */
export function cacheKeyOf(api: QueryApi, name: string, arg: unknown): string {
  let cacheKey = ''
  const note = (action: UnknownAction): string => (cacheKey = keyOfPatch(action))
  api.util.patchQueryData(name, arg, [])(note, () => undefined)
  return cacheKey
}

export function definitionIn(api: QueryApi, name: string): EndpointDefinition {
  let found: EndpointDefinition | undefined
  if (api.endpoints[name])
    api.enhanceEndpoints({ endpoints: { [name]: (definition) => void (found = definition) } })
  if (found) return found
  throw new TypeError(
    `"${api.reducerPath}" has no endpoint "${name}". Check the name, or inject the endpoint before it is used`,
  )
}

/** The tags that RTK Query invalidates for the last action of a mutation. */
export function tagsInvalidatedBy(api: QueryApi, { payload, meta }: ThunkAction): Tag[] {
  const isFulfilled = meta.requestStatus === 'fulfilled'
  if (!isFulfilled && !meta.rejectedWithValue) return []
  const { invalidatesTags: tags = [] } = definitionIn(api, meta.arg.endpointName)
  if (typeof tags !== 'function') return tags
  const [result, error] = isFulfilled ? [payload] : [undefined, payload]
  return tags(result, error, meta.arg.originalArgs, meta.baseQueryMeta)
}

export function isUpsert({ meta }: ThunkAction): boolean {
  return meta.arg.startReason === 'upsert'
}

/** Whether the reducer will put the result of a `fulfilled` action into this entry. */
export function takesResult(entry: CacheEntry | undefined, { meta }: ThunkAction): boolean {
  return entry?.requestId === meta.requestId && (meta.seq ?? 1) > (entry.ignoreDataUpToSeq ?? 0)
}
