// Finds and replaces ids among the values of an argument's plain objects and arrays.

import { isPlain } from '@reduxjs/toolkit'

export type Id = string | number

type Container = Record<string, unknown>

function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null && isPlain(value)
}

export function stringsIn(arg: unknown): string[] {
  // A Set visits what is added while it is walked, and each value once, so a cycle does no harm.
  const values = new Set([arg])
  for (const value of values)
    if (isContainer(value)) for (const child of Object.values(value)) values.add(child)
  return [...values].filter((value) => typeof value === 'string')
}

/** A copy with `id` in place of `localId`. The parts that do not have it keep their identity. */
export function withId(value: unknown, localId: string, id: Id, parents: unknown[] = []): unknown {
  if (value === localId) return id
  if (!isContainer(value) || parents.includes(value)) return value
  const path = [...parents, value]
  const rows = Object.entries(value).map(
    ([field, child]) => [field, withId(child, localId, id, path)] as const,
  )
  if (rows.every(([field, child]) => Object.is(child, value[field]))) return value
  return Array.isArray(value)
    ? Object.assign([], value, Object.fromEntries(rows))
    : Object.fromEntries(rows)
}

/** The value of a field, if it can be an id. */
export function idIn(record: unknown, field: string): Id | undefined {
  const id = (record as Container | null | undefined)?.[field]
  return (typeof id === 'string' && id !== '') || Number.isFinite(id) ? (id as Id) : undefined
}
