// What a write with one argument does to other data.

import { extend } from '../../core/middleware/extension'
import { definitionOf } from '../../core/request/definition'
import { toRefreshedKeys } from '../../core/request/refreshes'
import { checkReturned, checkUpdate } from './devChecks'
import type { WriteOptions } from './options'
import { overlaidRead } from './reads'
import { targetOf, toTargetUpdate } from './targets'
import { toUpdate, type AnyRead, type AnyRecipe } from './updates'
import type { Effects } from './write'

export function createEffects(name: string, options: WriteOptions): (arg: unknown) => Effects {
  const { updates, readArg, optimistic, optimisticUpdates, refreshes } = options
  const refreshedBy = toRefreshedKeys(refreshes, name)
  // Now and not at the first write, since a hook with `keepPreviousData` reads `hasOverlays` only once.
  if (updates && optimistic) extend(updates, overlaidRead)

  return (arg) => {
    const effects: Effects = { updates: [], refreshed: [] }
    const add = (read: AnyRead, scope: string, recipe: AnyRecipe | undefined): void => {
      effects.refreshed.push(scope)
      if (!recipe) return
      extend(read, overlaidRead)
      effects.updates.push(toUpdate(definitionOf(read).name, scope, recipe))
    }

    const returned: unknown = optimisticUpdates?.(arg, (given: unknown, ...rest: unknown[]) => {
      if (process.env.NODE_ENV !== 'production') checkUpdate(name, given, rest)
      const target = targetOf(given)
      if (target) {
        const update = toTargetUpdate(name, target, rest)
        effects.refreshed.push(update.scope)
        effects.updates.push(update)
        return
      }
      const read = given as AnyRead
      add(read, rest.length > 1 ? read.keyOf(rest[0]) : read.key, rest.pop() as AnyRecipe)
    })
    if (process.env.NODE_ENV !== 'production') checkReturned(name, returned)
    if (updates) {
      const scope = readArg ? updates.keyOf(readArg(arg)) : updates.key
      add(updates, scope, optimistic && ((data) => optimistic(data, arg)))
    }
    effects.refreshed.push(...refreshedBy(arg))
    return effects
  }
}
