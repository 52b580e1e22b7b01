import type { Draft } from '@reduxjs/toolkit'
import type { RequestOptions } from '../../core/request/createRequest'
import type { RequestCreator } from '../../core/request/creator'
import type { Refreshes } from '../../core/request/refreshes'
import type { UpdateRead } from './updates'

/**
 * The fields of an argument that can hold a string. Each of the others gives the advice that the compiler
 * then prints. The first test keeps `Arg` from being inferred as `void`.
 */
type IdField<Arg> = [Arg] extends [void]
  ? string
  : unknown extends Arg
    ? string
    : {
        [Field in keyof Arg & string]-?: string extends Arg[Field]
          ? Field
          : `To create ${Field}, type it as string | number`
      }[keyof Arg & string]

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
   * Lays the write over any number of reads, with a call of `update` for each. They all change in one
   * render, and are refreshed afterwards. It must be pure. With no `key` or `keyBy`, such writes wait
   * in the one line `writes`. Default: none.
   *
   * @example
   * optimisticUpdates: ({ id }, update) => {
   *   update(loadIssue, id, (issue) => { issue.state = 'closed' })
   *   update(loadOpenCount, (count) => count - 1)
   * }
   */
  optimisticUpdates?: ((arg: NoInfer<Arg>, update: UpdateRead) => void) | undefined
  /**
   * The short form for one read: the read whose data the write changes. It is refreshed when the write's key comes to rest. With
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
  /**
   * The field of the argument whose value, a unique string such as a `nanoid()`, names a record that
   * this write brings into being. Later writes with that string in their argument wait for this one. If
   * its result has another value in that field, they are sent with that. It needs the policy `enqueue`.
   * Default: none.
   */
  creates?: NoInfer<IdField<Arg>> | undefined
  /**
   * Whether the browser asks before it closes a page on which this write is open and not stored, if it
   * is optimistic or has `creates`. Default: `true`.
   */
  confirmLeave?: boolean | undefined
}

/** Those that `createRequest` does not take. */
export const ownOptions = [
  'updates',
  'readArg',
  'optimistic',
  'optimisticUpdates',
  'refreshes',
  'creates',
  'confirmLeave',
]
