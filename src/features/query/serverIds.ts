// The app's own change copies a new record into an overlay's `base`, where no recipe would ever give
// it the server's id. Later writes go by that id, and would not find the row.

import { isPlain } from '@reduxjs/toolkit'
import { idIn, type Id } from '../writes/ids'
import type { Layer } from '../writes/overlay'
import type { Write } from '../writes/write'

/** Gives data the id that the server has made for a creator, if it has. `old` is a layer from before that. */
export function withServerId(data: unknown, { kind, arg }: Write, old: Layer): unknown {
  if (kind.creates === undefined) return data
  const [localId, id] = [idIn(old.arg, kind.creates), idIn(arg, kind.creates)]
  return id === undefined || id === localId ? data : replaceId(data, localId, id)
}

/** Unlike in an argument, an id in data may also name a field, as in an entity adapter's table. */
function replaceId(value: unknown, localId: unknown, id: Id): unknown {
  if (value === localId) return id
  if (typeof value !== 'object' || value === null || !isPlain(value)) return value
  const old = Object.entries(value)
  const rows = old.map(
    ([field, child]) => [field === localId ? id : field, replaceId(child, localId, id)] as const,
  )
  if (rows.every(([field, child], at) => field === old[at]?.[0] && Object.is(child, old[at][1])))
    return value
  return Array.isArray(value) ? rows.map(([, child]) => child) : Object.fromEntries(rows)
}
