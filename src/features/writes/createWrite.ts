import { checkObject } from '../../base/checks'
import { extend } from '../../core/middleware/extension'
import { createRequest, type RequestOptions } from '../../core/request/createRequest'
import type { RequestCreator } from '../../core/request/creator'
import { definitionOf } from '../../core/request/definition'
import type { RequestApi, RequestHandler, RequestTypes, TypeOf } from '../../core/request/handler'
import type { StateWithRequests } from '../../core/status/state'
import { createMapper, toFailedWrite, type FailedWrite } from '../../delivery/listedWrites'
import { WATCHABLE } from '../../delivery/saver'
import { controls } from './controls'
import { checkWrite } from './devChecks'
import { createEffects } from './effects'
import { createExtension } from './extension'
import { ownOptions, type WriteOptions } from './options'
import { selectListed } from './selectListed'
import { toWatchable } from './stored/watch'
import type { WriteKind } from './write'

/** The second argument of a write's handler. */
export interface WriteApi<Types extends RequestTypes = RequestTypes> extends RequestApi<Types> {
  /**
   * Send it to a server that recognises a repeat. It is unique to the write, and stays the same through
   * `retry`, the user's `retry()` and a closed page.
   */
  idempotencyKey: string
}

/** What `createWrite` returns: a request creator that remembers its failures. */
export interface WriteCreator<Result, Arg = void, RejectValue = unknown> extends RequestCreator<
  Result,
  Arg,
  RejectValue
> {
  /** The writes of this name that have failed, on any key, in the order of their dispatch. */
  selectFailed: (state: StateWithRequests) => FailedWrite<Arg, RejectValue>[]
}

/** The type of `createWrite`, with an app's types fixed. */
export interface CreateWrite<Types extends RequestTypes = RequestTypes> {
  /**
   * Defines a request that adds, deletes or submits. By default each is sent, in order, and one that
   * fails is listed until it is retried or dismissed.
   *
   * @param name Begins the type of each of its actions, as in `addTodo/fulfilled`.
   * @param handler Does the work, and returns the result or a promise of it.
   * @example
   * const addTodo = createWrite(
   *   'addTodo',
   *   (todo: Todo, { signal }) => fetchJson('/api/todos', { method: 'POST', json: todo, signal }),
   *   { updates: loadTodos, optimistic: (todos, todo) => [...todos, todo] },
   * )
   */
  <Result, Arg = void, Data = unknown, ReadArg = unknown, ReadRejectValue = unknown>(
    name: string,
    handler: (arg: Arg, api: WriteApi<Types>) => ReturnType<RequestHandler<Result, Arg, Types>>,
    options?: WriteOptions<Arg, Data, ReadArg, ReadRejectValue>,
  ): WriteCreator<Result, Arg, TypeOf<Types, 'rejectValue'>>
  /** Fixes the types of `state`, `dispatch`, `extra` and `rejectValue` once for an app. */
  withTypes: <More extends RequestTypes>() => CreateWrite<Omit<Types, keyof More> & More>
}

const toFailedWrites = /* @__PURE__ */ createMapper(toFailedWrite)

function defineWrite(
  name: string,
  handler: RequestHandler<unknown, unknown>,
  options: WriteOptions = {},
): unknown {
  checkObject(options, name)
  if (process.env.NODE_ENV !== 'production') checkWrite(name, handler, options)
  const settings = toRequestOptions(options)
  const write = createRequest(name, handler, settings)
  const kind: WriteKind = {
    definition: definitionOf(write),
    keyOf: write.keyOf,
    effectsOf: createEffects(name, options),
    creates: options.creates,
    confirmLeave: options.confirmLeave ?? true,
    isOptimistic: !!(options.optimistic ?? options.optimisticUpdates),
    isReplaceable: settings.policy !== 'enqueue',
    controls,
  }

  extend(write, createExtension(kind))
  return Object.assign(write, {
    [WATCHABLE]: toWatchable(kind),
    selectFailed: (state: StateWithRequests) =>
      toFailedWrites(selectListed(state, 'failedWrites', name)),
  })
}

function toRequestOptions(options: WriteOptions): RequestOptions {
  const { updates, optimisticUpdates, key, keyBy, policy = 'enqueue', concurrency = 1 } = options
  const settings = Object.fromEntries(
    Object.entries(options).filter(([name]) => !ownOptions.includes(name)),
  )
  if (policy !== 'enqueue') return settings
  const sharedKey = updates ? `${updates.key}/writes` : optimisticUpdates && 'writes'
  // Concurrency from `defaults` would let a delete overtake its add.
  return { ...settings, policy, concurrency, key: key ?? (keyBy ? undefined : sharedKey) }
}

/** Defines a request that adds, deletes or submits, and returns its action creator. */
export const createWrite = /* @__PURE__ */ Object.assign(defineWrite, {
  withTypes: () => defineWrite,
}) as unknown as CreateWrite
