import { checkCount, checkDuration, checkFields, checkFunction, checkLimit } from '../checks'
import { ensure, type Check } from '../checks'
import type { Policy, RequestSettings, RetryOptions } from './settings'

export type SettingName = keyof RequestSettings

/** Every setting, with the value that applies to one request. All survive JSON but `when`. */
export type ResolvedSettings = {
  [Name in SettingName]-?: Name extends 'retry' ? RetryOptions : NonNullable<RequestSettings[Name]>
}

/** All that there is to know about one setting. */
export interface Setting<Value = unknown> {
  /** It is also the value under a policy that does not have the setting. */
  default: Value
  check: Check
  /** The policies that have it. Default: all. */
  policies?: Policy[]
  /** One dispatch may give its own value. */
  isOverridable?: true
  /** What it could do to a write. A setting that has such a risk may not stand in `defaults`. */
  risk?: 'repeat' | 'reorder'
}

const checkPolicy: Check = (value, name) => {
  const policies: unknown[] = ['keepLatest', 'takeLatest', 'takeLeading', 'enqueue']
  ensure(policies.includes(value), name, `one of ${policies.join(', ')}`, value)
  return value
}

// A limit of 0 would end every request at once, and is most often meant as "off".
const checkTimeLimit: Check = (value, name) => checkLimit(value, name, 1)

const checkPlaces: Check = (value, name) => checkCount(value, name, 1)

const checkPlacesOrOff: Check = (value, name) =>
  value === false || value === Infinity ? false : checkPlaces(value, name)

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

const checkRateLimit: Check = (value, name) => {
  if (value === false) return value
  const { limit, per } = checkFields(value, name, { limit: (it) => it, per: (it) => it })
  return { limit: checkPlaces(limit, `${name}.limit`), per: checkDuration(per, `${name}.per`, 1) }
}

const table: { [Name in SettingName]: Setting<ResolvedSettings[Name]> } = {
  debounce: {
    default: 0,
    check: checkDuration,
    policies: ['keepLatest', 'takeLatest'],
    isOverridable: true,
  },
  timeout: { default: 8000, check: checkTimeLimit, isOverridable: true },
  idleTimeout: { default: false, check: checkTimeLimit, isOverridable: true },
  deadline: { default: false, check: checkTimeLimit, isOverridable: true },
  retry: { default: { limit: 0 }, check: checkRetry, isOverridable: true, risk: 'repeat' },
  policy: { default: 'keepLatest', check: checkPolicy },
  maxWait: { default: false, check: checkLimit, policies: ['keepLatest', 'takeLatest'] },
  throttle: { default: 0, check: checkDuration },
  preemptAfter: { default: false, check: checkLimit, policies: ['keepLatest'] },
  overtakeAfter: { default: false, check: checkLimit, policies: ['keepLatest'], risk: 'reorder' },
  concurrency: { default: 1, check: checkPlaces, policies: ['enqueue'] },
  maxQueue: { default: 10_000, check: checkCount, policies: ['enqueue'] },
  maxRunning: { default: false, check: checkPlacesOrOff },
  rateLimit: { default: false, check: checkRateLimit },
}

export const allSettings = /* @__PURE__ */ Object.entries(table) as [SettingName, Setting][]

export function goesWith({ policies }: Setting, policy: Policy): boolean {
  return !policies || policies.includes(policy)
}
