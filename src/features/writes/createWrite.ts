import { checkObject } from '../../base/checks'
import { extend } from '../../core/middleware/extension'
import { createRequest } from '../../core/request/createRequest'
import type { RequestCreator } from '../../core/request/creator'
import { definitionOf } from '../../core/request/definition'
import type { RequestHandler, RequestTypes, TypeOf } from '../../core/request/handler'
import type { StateWithRequests } from '../../core/status/state'
import { createExtension } from './extension'
import { createFailureSelector, type FailedWrite } from './failures'
import { splitOptions, type WriteOptions } from './options'
import { overlaidRead } from './reads'
import { checkWrite } from './devChecks'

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
    handler: RequestHandler<Result, Arg, Types>,
    options?: WriteOptions<Arg, Data, ReadArg, ReadRejectValue>,
  ): WriteCreator<Result, Arg, TypeOf<Types, 'rejectValue'>>
  /** Fixes the types of `state`, `dispatch`, `extra` and `rejectValue` once for an app. */
  withTypes: <More extends RequestTypes>() => CreateWrite<Omit<Types, keyof More> & More>
}

const selectFailed = /* @__PURE__ */ createFailureSelector((failure) => failure.failed)

function defineWrite(
  name: string,
  handler: RequestHandler<unknown, unknown>,
  options: WriteOptions = {},
): unknown {
  checkObject(options, name)
  if (process.env.NODE_ENV !== 'production') checkWrite(name, handler, options)
  const [settings, effectsOf] = splitOptions(name, options)
  const write = createRequest(name, handler, settings)

  extend(write, createExtension(definitionOf(write), effectsOf))
  if (options.updates && options.optimistic) extend(options.updates, overlaidRead)
  return Object.assign(write, {
    selectFailed: (state: StateWithRequests) => selectFailed(state, name),
  })
}

/** Defines a request that adds, deletes or submits, and returns its action creator. */
export const createWrite = /* @__PURE__ */ Object.assign(defineWrite, {
  withTypes: () => defineWrite,
}) as CreateWrite
