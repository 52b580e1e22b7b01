/** Beyond this, `setTimeout` overflows and fires at once. */
export const MAX_MS = 2_147_483_647

/** Returns the value in the form that is kept, or throws an error that names it. */
export type Check = (value: unknown, name: string) => unknown

export function ensure(ok: boolean, name: string, expected: string, value: unknown): asserts ok {
  if (!ok) throw new TypeError(`${name} must be ${expected}, not ${show(value)}`)
}

function show(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`
  return Object(value) === value ? typeof value : String(value)
}

function checkType(value: unknown, name: string, type: string): unknown {
  ensure(typeof value === type && value !== null, name, `of type ${type}`, value)
  return value
}

export const checkString: Check = (value, name) => checkType(value, name, 'string')
export const checkBoolean: Check = (value, name) => {
  ensure(typeof value === 'boolean', name, 'true or false', value)
  return value
}
export const checkFunction: Check = (value, name) => checkType(value, name, 'function')
export const checkObject: Check = (value, name) => checkType(value, name, 'object')

export function checkDuration(value: unknown, name: string, least = 0): number {
  const ok = typeof value === 'number' && value >= least && value <= MAX_MS
  ensure(ok, name, `from ${least} to ${MAX_MS} ms`, value)
  return value
}

/** A duration that can be off. Infinity is kept as `false`, which JSON can carry. */
export function checkLimit(value: unknown, name: string, least = 0): number | false {
  return value === false || value === Infinity ? false : checkDuration(value, name, least)
}

/** Infinity is kept as a huge number, which JSON can carry. */
export function checkCount(value: unknown, name: string, least = 0): number {
  const count = value === Infinity ? Number.MAX_SAFE_INTEGER : (value as number)
  ensure(Number.isInteger(count) && count >= least, name, `a whole number from ${least}`, value)
  return count
}

/** Checks an object field by field, and returns a copy of the known fields that are given. */
export function checkFields(
  value: unknown,
  name: string,
  checks: Record<string, Check>,
): Record<string, unknown> {
  const given = checkObject(value, name) as Record<string, unknown>
  if (process.env.NODE_ENV !== 'production') {
    const known = Object.keys(checks)
    const stray = Object.keys(given).find((field) => !known.includes(field))
    if (stray !== undefined) {
      throw new TypeError(`${name} has no setting "${stray}". It takes ${known.join(', ')}`)
    }
  }

  const checked: Record<string, unknown> = {}
  for (const field in checks) {
    if (given[field] !== undefined)
      checked[field] = (checks[field] as Check)(given[field], `${name}.${field}`)
  }
  return checked
}
