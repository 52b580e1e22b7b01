// An immutable table that splits as it grows, so that a change copies a few dozen references however
// many keys there are. It is a B-tree of plain JSON. Its parts are in the order of their keys, which
// puts all that is under one `key:` side by side. No other file knows of the parts.

import { covers, type Scope } from '../../base/keys'
import { own } from '../../base/own'

/** A table has its values in `keys`, or, once it has split, in `parts`. */
export interface Table<Value> {
  keys: Record<string, Value>
  parts?: Part<Value>[]
}

export interface Part<Value> extends Table<Value> {
  /** The part has the keys from this one up to the next part's. The first has all lower ones too. */
  from: string
}

type Row<Value> = [key: string, value: Value]

/** Up to this many keys, the whole table stays in one piece, and is easy to read. */
const MAX_PLAIN = 64

/** With more keys or parts than this, a part splits. With fewer keys, any table is one again. */
const MAX_SIZE = 16

function indexFor(parts: Part<unknown>[], key: string): number {
  let index = parts.length - 1
  while (index > 0 && (parts[index] as Part<unknown>).from > key) index--
  return index
}

/** The parts that may have keys of a scope. Between `user` and `user:` lie others, as `user2`. */
function partsIn<Value>(parts: Part<Value>[], scope: Scope): Part<Value>[] {
  if (scope === undefined) return parts
  const exact = indexFor(parts, scope)
  // The semicolon is the character after the colon.
  const [first, last] = [indexFor(parts, `${scope}:`), indexFor(parts, `${scope};`)]
  const under = parts.slice(first, last + 1)
  return exact < first ? [parts[exact] as Part<Value>, ...under] : under
}

export function get<Value>({ keys, parts }: Table<Value>, key: string): Value | undefined {
  return parts ? get(parts[indexFor(parts, key)] as Part<Value>, key) : own(keys, key)
}

export function rowsOf<Value>({ keys, parts }: Table<Value>, scope?: Scope): Row<Value>[] {
  return parts
    ? partsIn(parts, scope).flatMap((part) => rowsOf(part, scope))
    : Object.keys(keys)
        .filter((key) => covers(scope, key))
        .map((key) => [key, keys[key] as Value])
}

export function fromRows<Value>(rows: Row<Value>[]): Table<Value> {
  return splitRoot({ keys: Object.fromEntries(rows) })
}

export function put<Value>(table: Table<Value>, key: string, value: Value): Table<Value> {
  // Only a new key can make a part too big, and counting a part's keys costs half as much as a copy.
  const isNew = get(table, key) === undefined
  const putIn = ({ keys, parts }: Table<Value>): Table<Value> => {
    if (!parts) return { keys: withChanges(keys, [[key, value]]) }
    const part = parts[indexFor(parts, key)] as Part<Value>
    const next = putIn(part)
    const successors = isNew ? split(next, part.from) : [toPart(next, part.from)]
    return { keys, parts: replace(parts, part, successors) }
  }
  return isNew ? splitRoot(putIn(table)) : putIn(table)
}

function replace<Item>(items: Item[], item: Item, others: Item[]): Item[] {
  const copy = items.slice()
  copy.splice(items.indexOf(item), 1, ...others)
  return copy
}

/** Removes a key for `undefined`. A spread would do, but is several times slower. */
function withChanges<Value>(
  keys: Record<string, Value>,
  changes: Row<Value | undefined>[],
): Record<string, Value> {
  // While it has no prototype, `__proto__` is a key like any other.
  const copy = Object.create(null) as Record<string, Value>
  for (const key of Object.keys(keys)) copy[key] = keys[key] as Value
  for (const [key, value] of changes) {
    if (value === undefined) Reflect.deleteProperty(copy, key)
    else copy[key] = value
  }
  return Object.setPrototypeOf(copy, Object.prototype) as Record<string, Value>
}

function sizeOf({ keys, parts }: Table<unknown>): number {
  return (parts ?? Object.keys(keys)).length
}

function splitRoot<Value>(table: Table<Value>): Table<Value> {
  const isTooBig = sizeOf(table) > (table.parts ? MAX_SIZE : MAX_PLAIN)
  return isTooBig ? splitRoot({ keys: {}, parts: split(table, '') }) : table
}

function toPart<Value>({ keys, parts }: Table<Value>, from: string): Part<Value> {
  return parts ? { from, keys, parts } : { from, keys }
}

/** Makes a part of a table, or if that would be too big, several of about half the limit. */
function split<Value>(table: Table<Value>, from: string): Part<Value>[] {
  const { keys, parts } = table
  if (sizeOf(table) <= MAX_SIZE) return [toPart(table, from)]
  return parts
    ? chunks(parts).map((some, index) => ({ from: index ? some[0].from : from, keys, parts: some }))
    : chunks(Object.entries(keys).sort(([a], [b]) => (a < b ? -1 : 1))).map((rows, index) => ({
        from: index ? rows[0][0] : from,
        keys: Object.fromEntries(rows),
      }))
}

function chunks<Item>(items: Item[]): [Item, ...Item[]][] {
  const size = MAX_SIZE / 2 + 1
  const all: Item[][] = []
  for (let start = 0; start < items.length; start += size)
    all.push(items.slice(start, start + size))
  return all as [Item, ...Item[]][]
}

/** Replaces each value in a scope, or removes it for `undefined`. Keeps what does not change. */
export function revise<Value>(
  table: Table<Value>,
  scope: Scope,
  change: (value: Value, key: string) => Value | undefined,
): Table<Value> {
  if (!table.parts) {
    const changes = rowsOf(table, scope)
      .map(([key, value]): Row<Value | undefined> => [key, change(value, key)])
      .filter(([key, value]) => value !== table.keys[key])
    return changes.length > 0 ? { keys: withChanges(table.keys, changes) } : table
  }

  let parts = table.parts
  for (const part of partsIn(parts, scope)) {
    const next = revise(part, scope, change)
    if (next !== part) parts = replace(parts, part, isEmpty(next) ? [] : split(next, part.from))
  }
  if (parts === table.parts) return table
  const rest = { keys: table.keys, parts }
  return hasManyKeys(parts) ? rest : flatten(rest)
}

export function remove<Value>(table: Table<Value>, key: string): Table<Value> {
  return revise(table, key, (value, other) => (other === key ? undefined : value))
}

/** A table that has split is never empty. */
export function isEmpty(table: Table<unknown>): boolean {
  return sizeOf(table) === 0
}

/** A part that is itself split counts as enough: it would be in one piece if it had few keys. */
function hasManyKeys(parts: Part<unknown>[]): boolean {
  let count = 0
  return parts.some((part) => part.parts ?? (count += sizeOf(part)) >= MAX_SIZE)
}

/**
 * Makes a function that tells whether any value in a scope passes `test`. It remembers its answer
 * for each part, so after a change it looks only at the parts that are new.
 */
export function createSearch<Value>(
  test: (value: Value) => boolean,
): (table: Table<Value>, scope: Scope) => boolean {
  const answers = new WeakMap<Table<Value>, boolean>()
  /** The key whose value passed last. Most changes leave it so, and then no part need be searched. */
  let lastHit: string | undefined

  const passes = (table: Table<Value>, key: string): boolean => {
    const value = get(table, key)
    if (value === undefined || !test(value)) return false
    lastHit = key
    return true
  }
  const look = (table: Table<Value>, scope: Scope): boolean =>
    table.parts
      ? partsIn(table.parts, scope).some((part) => search(part, scope))
      : Object.keys(table.keys).some((key) => covers(scope, key) && passes(table, key))
  const search = (table: Table<Value>, scope: Scope): boolean => {
    let hasAny = answers.get(table)
    if (hasAny === undefined) answers.set(table, (hasAny = look(table, undefined)))
    return hasAny && (scope === undefined || look(table, scope))
  }
  return (table, scope) =>
    (lastHit !== undefined && covers(scope, lastHit) && passes(table, lastHit)) ||
    search(table, scope)
}

/** Makes a function that lists what `pick` finds in all values. It remembers as a search does. */
export function createCollector<Value, Item>(
  pick: (value: Value, key: string) => Item[],
): (table: Table<Value>) => Item[] {
  const lists = new WeakMap<Table<Value>, Item[]>()
  const collect = (table: Table<Value>): Item[] => {
    const items =
      lists.get(table) ??
      table.parts?.flatMap(collect) ??
      rowsOf(table).flatMap(([key, value]) => pick(value, key))
    lists.set(table, items)
    return items
  }
  return collect
}

/**
 * Adds to `found` each key whose value differs, and perhaps some that only moved. It costs about as
 * much as the changes that led from one table to the other.
 */
export function changedKeys<Value>(
  before: Table<Value>,
  after: Table<Value>,
  found = new Set<string>(),
): Set<string> {
  const [old, young] = [before.parts, after.parts]
  if (old && old.length === young?.length) {
    old.forEach((part, index) => {
      if (part !== young[index]) changedKeys(part, young[index] as Part<Value>, found)
    })
  } else if (old ?? young) {
    changedKeys(flatten(before, young), flatten(after, old), found)
  } else {
    const [oldKeys, keys] = [Object.keys(before.keys), Object.keys(after.keys)]
    for (const key of keys) if (before.keys[key] !== after.keys[key]) found.add(key)
    // A copy keeps the order of its keys, so only one that has moved may be gone.
    oldKeys.forEach((key, index) => {
      if (key !== keys[index] && before.keys[key] !== after.keys[key]) found.add(key)
    })
  }
  return found
}

/** The same table without a split, less the parts that are in `except`. */
function flatten<Value>(table: Table<Value>, except: Part<Value>[] = []): Table<Value> {
  const parts = table.parts?.filter((part) => !except.includes(part))
  return parts ? { keys: Object.fromEntries(rowsOf({ keys: {}, parts })) } : table
}

/** The rows of a saved table. Whatever in it is no table has none. */
export function savedRows(saved: unknown): Row<unknown>[] {
  const { keys, parts } = Object(saved) as Partial<Record<keyof Table<unknown>, unknown>>
  if (Array.isArray(parts)) return parts.flatMap(savedRows)
  return typeof keys === 'object' && keys !== null ? Object.entries(keys) : []
}

export function isSplit(saved: { parts?: unknown }): boolean {
  return Array.isArray(saved.parts)
}

/** Both members, for laying one table over another. */
export function membersOf<Value>({ keys, parts }: Table<Value>): Table<Value> {
  return { keys, parts }
}
