// What `optimisticUpdates` asks for, as a list.

import { createNextState, type Draft } from '@reduxjs/toolkit'
import { covers } from '../../base/keys'
import type { RequestCreator } from '../../core/request/creator'

/**
 * Gives a read's data with a write in it. Like a reducer, it may change `data` or return new data, and
 * must be pure. `readArg` is the argument that the data answers. That is `undefined` for restored
 * data, and for an argument that is not plain data.
 */
export type Recipe<Data = unknown, ReadArg = unknown> = (
  data: Draft<Exclude<Data, undefined>>,
  readArg: ReadArg | undefined,
) => Data | Draft<Data> | void | Fix<'return the new data, or change it inside braces'>

/** No value has this type. It puts advice into the compiler's error. */
export interface Fix<Advice> {
  advice: Advice
  impossible: never
}

/** Data outside our slice that `update` can change, as that of a query endpoint from `fromApi`. */
export interface UpdateTarget<Data, ReadArg> {
  /** Carries the types to `update`. It is never set. */
  '~target': { data: Data; readArg: ReadArg }
}

/** The `update` that `optimisticUpdates` is given. */
export interface UpdateRead {
  /** Changes all of a read's keys, present and future. */
  <Data, ReadArg, RejectValue>(
    read:
      | RequestCreator<Data, ReadArg, RejectValue>
      | UpdateTarget<Data, ReadArg>
      | Fix<'pass the read, uncalled'>,
    recipe: NoInfer<Recipe<Data, ReadArg>>,
  ): void
  /** Changes an endpoint's cache entry for one argument. */
  <Data, ReadArg>(
    endpoint: UpdateTarget<Data, ReadArg>,
    readArg: NoInfer<ReadArg>,
    recipe: NoInfer<Recipe<Data, ReadArg>>,
  ): void
  /** Changes the key of one argument. The read must have a `keyBy`: pass as much as that reads. */
  <Data, ReadArg, RejectValue>(
    read: RequestCreator<Data, ReadArg, RejectValue> | Fix<'pass the read, uncalled'>,
    readArg: NoInfer<ReadArg | Partial<ReadArg>>,
    recipe: NoInfer<Recipe<Data, ReadArg>>,
  ): void
}

export type AnyRead = RequestCreator<unknown, unknown>
export type AnyRecipe = (data: unknown, readArg: unknown) => unknown

/** Where data is: that of the read of this name, on one full key. */
export interface Site {
  read: string
  key: string
}

/** One call of `update`. */
export interface Update {
  /** The read's name. */
  read: string
  /** The read's keys that it is for. */
  scope: string
  apply: (data: unknown, readArg: unknown) => unknown
}

export function toUpdate(read: string, scope: string, recipe: AnyRecipe): Update {
  return {
    read,
    scope,
    apply: (data, readArg) => createNextState(data, (draft) => recipe(draft, readArg)),
  }
}

export function isFor({ read, key }: Site, update: Update): boolean {
  return update.read === read && covers(update.scope, key)
}
