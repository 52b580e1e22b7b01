import { createNextState, type Draft } from '@reduxjs/toolkit'
import type { RequestOptions } from '../../core/request/createRequest'
import type { RequestCreator } from '../../core/request/creator'
import { definitionOf } from '../../core/request/definition'
import { toRefreshedKeys, type Refreshes } from '../../core/request/refreshes'
import type { Effects } from './write'

/** The options of `createRequest` that suit a write, and what the write does to other data. */
export interface WriteOptions<
  Arg = unknown,
  Data = unknown,
  ReadArg = unknown,
  ReadRejectValue = unknown,
> extends Omit<RequestOptions<Arg>, 'overtakeAfter'> {
  /**
   * What a write does when its key is busy. `keys` and `defaults` cannot change it. A form takes
   * `takeLeading` against double clicks. Default: `enqueue`, so every write is sent, in order.
   */
  policy?: RequestOptions['policy']
  /**
   * The read whose data the write changes. It is refreshed when the write's key comes to rest. With
   * no `key` or `keyBy`, all writes of one read wait in one line. Default: none.
   */
  updates?: RequestCreator<Data, ReadArg, ReadRejectValue> | undefined
  /**
   * For a read with `keyBy`: gives its argument, so that only that key is changed and refreshed.
   * Default: all the read's keys are, as for pages.
   */
  readArg?: ((arg: Arg) => NoInfer<ReadArg | Partial<ReadArg>>) | undefined
  /**
   * Gives the data of `updates` with the write in it, to be shown at once. Like a reducer, it may
   * change `data` or return new data, and must be pure: make ids and dates before the dispatch.
   * It is not called while there is no data. Default: the write shows with the refresh.
   */
  optimistic?:
    | ((
        data: NoInfer<Draft<Exclude<Data, undefined>>>,
        arg: Arg,
      ) => NoInfer<Data | Draft<Data>> | void)
    | undefined
  /** Other requests, drafts or keys to refresh, or a function that gives them. Default: none. */
  refreshes?: Refreshes<Arg> | undefined
}

/** Parts the options into a request's, and the function that gives a write's effects. */
export function splitOptions(
  name: string,
  options: WriteOptions,
): [RequestOptions, effectsOf: (arg: unknown) => Effects] {
  const { updates, readArg, optimistic, refreshes, policy = 'enqueue', ...others } = options
  const refreshedBy = toRefreshedKeys(refreshes, name)
  const sharedKey = updates && !others.keyBy ? `${updates.key}/writes` : undefined
  // Concurrency from `defaults` would let a delete overtake its add.
  const inLine = policy === 'enqueue' && {
    key: others.key ?? sharedKey,
    concurrency: others.concurrency ?? 1,
  }

  return [
    { ...others, ...inLine, policy },
    (arg) => {
      if (!updates) return { update: undefined, refreshed: refreshedBy(arg) }
      const scope = readArg ? updates.keyOf(readArg(arg)) : updates.key
      const update = optimistic && {
        read: definitionOf(updates).name,
        scope,
        apply: (data: unknown) =>
          createNextState(data, (draft: never) => optimistic(draft, arg) as never),
      }
      return { update, refreshed: [scope, ...refreshedBy(arg)] }
    },
  ]
}
