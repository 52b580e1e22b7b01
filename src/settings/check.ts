import type { Policy, RequestSettings, RetryOptions } from './settings'

/** Beyond this, `setTimeout` overflows and fires at once. */
const MAX_MS = 2_147_483_647

/** Returns the value in the form that is kept, or throws an error that names it. */
export type Check = (value: unknown, name: string) => unknown

/** Settings that passed their checks: none is `undefined`, and all survive JSON but `when`. */
export type CheckedSettings = {
  [Name in keyof RequestSettings]?: Name extends 'retry'
    ? RetryOptions
    : NonNullable<RequestSettings[Name]>
}

export function ensure(ok: boolean, name: string, expected: string, value: unknown): asserts ok {
  if (ok) return
  const shown =
    typeof value === 'string'
      ? `"${value}"`
      : Object(value) === value
        ? typeof value
        : String(value)
  throw new TypeError(`${name} must be ${expected}, not ${shown}`)
}

export const checkType =
  (type: string): Check =>
  (value, name) => {
    ensure(typeof value === type && value !== null, name, `of type ${type}`, value)
    return value
  }

export const checkString = checkType('string')
export const checkFunction = checkType('function')
export const checkObject = checkType('object')

export function checkDuration(value: unknown, name: string, least = 0): number {
  const ok = typeof value === 'number' && value >= least && value <= MAX_MS
  ensure(ok, name, `from ${least} to ${MAX_MS} ms`, value)
  return value
}

// Infinity is kept as something that JSON can carry: `false` for a time, a huge count otherwise.
const checkLimit =
  (least: number): Check =>
  (value, name) =>
    value === false || value === Infinity ? false : checkDuration(value, name, least)

const checkCount =
  (least: number): Check =>
  (value, name) => {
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
  for (const [field, check] of Object.entries(checks)) {
    if (given[field] !== undefined) checked[field] = check(given[field], `${name}.${field}`)
  }
  return checked
}

const checkRetry: Check = (value, name) => {
  if (typeof value !== 'object') return { limit: checkCount(0)(value, name) }
  const retry = checkFields(value, name, {
    limit: checkCount(0),
    delay: checkDuration,
    maxDelay: checkDuration,
    when: checkFunction,
  })
  checkCount(0)(retry.limit, `${name}.limit`)
  return retry
}

/** The settings that only some policies have, by policy. */
const ownSettings: Record<Policy, string[]> = {
  keepLatest: ['debounce', 'maxWait', 'preemptAfter'],
  takeLatest: ['debounce', 'maxWait'],
  takeLeading: [],
  enqueue: ['concurrency', 'maxQueue'],
}

/** The settings that belong to other policies than this one. */
export function foreignSettings(policy: Policy): (keyof RequestSettings)[] {
  return Object.values(ownSettings)
    .flat()
    .filter((name) => !ownSettings[policy].includes(name)) as (keyof RequestSettings)[]
}

const overridable: Record<string, Check> = {
  debounce: checkDuration,
  timeout: checkLimit(1),
  idleTimeout: checkLimit(1),
  deadline: checkLimit(1),
  retry: checkRetry,
}

/** `others` checks the fields that stand beside the settings in the same object. */
export function checkSettings(
  value: unknown,
  name: string,
  others?: Record<string, Check>,
): CheckedSettings {
  const settings: CheckedSettings = checkFields(value, name, {
    ...overridable,
    policy: (policy, name) => {
      const policies: unknown[] = Object.keys(ownSettings)
      ensure(policies.includes(policy), name, `one of ${policies.join(', ')}`, policy)
      return policy
    },
    maxWait: checkLimit(0),
    throttle: checkDuration,
    preemptAfter: checkLimit(0),
    concurrency: checkCount(1),
    maxQueue: checkCount(0),
    ...others,
  })

  const { policy } = settings
  const misplaced = policy && foreignSettings(policy).find((setting) => setting in settings)
  if (misplaced) throw new TypeError(`${name}.${misplaced} does not go with policy ${policy}`)
  return settings
}

export function checkOverrides(
  value: unknown,
  name: string,
): CheckedSettings & { signal?: AbortSignal } {
  return checkFields(value, name, {
    ...overridable,
    signal: (signal, name) => {
      const ok = typeof (signal as Partial<AbortSignal> | null)?.addEventListener === 'function'
      ensure(ok, name, 'an AbortSignal', signal)
      return signal
    },
  })
}
