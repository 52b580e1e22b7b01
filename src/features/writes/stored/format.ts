// The text of a stored write, as docs/architecture.md describes it. It outlives the code that wrote it:
// a change needs a new version.

import { serializeError } from '../../../base/errors/errors'
import { checkOverrides, type CheckedSettings } from '../../../base/settings/check'
import type { Failure } from '../write'

const VERSION = 1

/** Up to here, an `order` can still be raised by a fraction of a millisecond. */
const MAX_ORDER = 1e14

export interface Entry {
  /** The id of the page that has it. */
  page: string
  storedAt: number
  order: number
  attempts: number
  isUnderWay: boolean
  /** The idempotency keys of its creators. */
  needs: string[]
  overrides?: CheckedSettings | undefined
  failure?: Failure | undefined
  change: unknown
}

/** @param json The JSON of `entry.change`, which has none if it is `undefined`. */
export function encode(entry: Entry, json: string | undefined): string {
  const { page, storedAt, order, attempts, isUnderWay, needs, overrides, failure } = entry
  const head = JSON.stringify({
    version: VERSION,
    page,
    storedAt,
    order,
    attempts,
    isUnderWay,
    needs,
    overrides,
    failure,
  })
  return json === undefined ? head : `${head.slice(0, -1)},"change":${json}}`
}

/** Reads the first fields without parsing the rest. Text that is no entry has neither. */
export function headOf(text: string | null | undefined): { page?: string; order?: number } {
  const [, page, order] =
    /^\{"version":\d+,"page":"([^"]*)"(?:,"storedAt":[^,]*,"order":([^,]*))?/.exec(text ?? '') ?? []
  return { page, order: isOrder(Number(order)) ? Number(order) : undefined }
}

function isOrder(order: unknown): boolean {
  return typeof order === 'number' && Math.abs(order) < MAX_ORDER
}

/** Gives `undefined` for an entry of a later version, and throws for text that is no entry. */
export function decode(text: string): Entry | undefined {
  const fields = Object(JSON.parse(text)) as Partial<Entry> & { version?: number }
  const { version, page, storedAt, order, attempts, isUnderWay, needs, overrides, failure } = fields
  if (Number.isInteger(version) && (version as number) > VERSION) return undefined

  const checks = {
    version: version === VERSION,
    page: typeof page === 'string',
    storedAt: Number.isFinite(storedAt),
    order: isOrder(order),
    attempts: Number.isInteger(attempts) && (attempts as number) >= 0,
    isUnderWay: typeof isUnderWay === 'boolean',
    needs: Array.isArray(needs) && needs.every((id) => typeof id === 'string'),
    failure:
      failure === undefined ||
      ['rejected', 'timeout'].includes((Object(failure) as Failure).ending),
  }
  const [bad] = Object.entries(checks).find(([, ok]) => !ok) ?? []
  if (bad) throw new TypeError(`Its ${bad} is missing or wrong`)

  return {
    ...(fields as Entry),
    overrides: overrides === undefined ? undefined : checkOverrides(overrides, 'Its overrides'),
    failure: failure && {
      ending: failure.ending,
      error: serializeError(failure.error),
      rejectValue: failure.rejectValue,
    },
  }
}
