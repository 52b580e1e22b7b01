import type { Policy, RequestSettings, RetryOptions } from './settings'
import { checkCount, checkDuration, checkFields, checkFunction, checkLimit } from './values'
import { ensure, type Check } from './values'

/** Settings that passed their checks: none is `undefined`, and all survive JSON but `when`. */
export type CheckedSettings = {
  [Name in keyof RequestSettings]?: Name extends 'retry'
    ? RetryOptions
    : NonNullable<RequestSettings[Name]>
}

// A limit of 0 would end every request at once, and is most often meant as "off".
const checkTimeLimit: Check = (value, name) => checkLimit(value, name, 1)

const checkRetry: Check = (value, name) => {
  if (typeof value !== 'object') return { limit: checkCount(value, name) }
  const retry = checkFields(value, name, {
    limit: checkCount,
    delay: checkDuration,
    maxDelay: checkDuration,
    when: checkFunction,
  })
  checkCount(retry.limit, `${name}.limit`)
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
  timeout: checkTimeLimit,
  idleTimeout: checkTimeLimit,
  deadline: checkTimeLimit,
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
    maxWait: checkLimit,
    throttle: checkDuration,
    preemptAfter: checkLimit,
    concurrency: (count, name) => checkCount(count, name, 1),
    maxQueue: checkCount,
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
