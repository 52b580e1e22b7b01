// The documented rules that need no clock: keys, which setting wins, and when to retry.
import { requestsIn } from './scenario'
import type { Attempt, Command, Request, Retry, Scenario, Settings } from './scenario'

/** A request, with the full key and the settings that the rules give it. */
export interface Script extends Request {
  key: string
  /** The key without its `keyBy` value, over which `maxRunning` counts. */
  family: string
  isSave: boolean
  settings: SettingsInForce
}
export type Scripts = Map<number, Script>

export function scriptsOf(scenario: Scenario): Scripts {
  return new Map(
    requestsIn(scenario.steps).map((request) => {
      const { key: family, isSave = false } = scenario.creators[request.creator]!
      const key = keyOf(scenario, request)
      const settings = settingsOf(scenario, request)
      return [request.id, { ...request, key, family, isSave, settings }]
    }),
  )
}

function keyOf({ creators }: Scenario, request: Request): string {
  const { key, isKeyed } = creators[request.creator]!
  return isKeyed ? `${key}:${request.item}` : key
}

export function covers(scope: string | undefined, key: string): boolean {
  return scope === undefined || key === scope || key.startsWith(`${scope}:`)
}

/** Says which changes a request's argument holds, unless that is just its own. */
export function describeArg(id: number, changes: number[]): string {
  return changes.join() === `${id}` ? '' : ` with [${changes.join(' ')}]`
}

export interface Pause {
  scope?: string
}

/** A pause is lifted by a resume of the same key, or of all. */
export function pausesAfter(command: Command, pauses: Pause[]): Pause[] {
  if (command.type === 'pause') return [...pauses, { scope: command.key }]
  if (command.type !== 'resume') return pauses
  return pauses.filter(({ scope }) => command.key !== undefined && scope !== command.key)
}

/** The settings in force for a request. A time that is off is `Infinity`. */
function settingsOf(scenario: Scenario, request: Request) {
  const creator = scenario.creators[request.creator]!
  const keys = new Map(Object.entries(scenario.keys))
  const given: Settings = {
    ...scenario.defaults,
    ...(creator.isSave && { debounce: 1000, maxWait: 5000 }),
    ...creator.settings,
    ...keys.get(creator.key),
    ...keys.get(keyOf(scenario, request)),
    ...request.overrides,
    ...(creator.isSave && { policy: 'keepLatest', preemptAfter: false, overtakeAfter: false }),
  }
  const { policy = 'keepLatest', retry = 0 } = given
  const isLatest = policy === 'keepLatest' || policy === 'takeLatest'
  const time = (ms: number | false = false) => (ms === false ? Infinity : ms)
  const idleTimeout = time(given.idleTimeout)
  const overtakeAfter = time(policy === 'keepLatest' && given.overtakeAfter)
  const retryRule: Retry = typeof retry === 'number' ? { limit: retry } : retry

  return {
    policy,
    debounce: isLatest ? (given.debounce ?? 0) : 0,
    maxWait: time(isLatest && given.maxWait),
    throttle: given.throttle ?? 0,
    preemptAfter: time(policy === 'keepLatest' && overtakeAfter === Infinity && given.preemptAfter),
    overtakeAfter,
    rateLimit: given.rateLimit,
    maxRunning: given.maxRunning ?? Infinity,
    concurrency: policy === 'enqueue' ? (given.concurrency ?? 1) : 1,
    maxQueue: given.maxQueue ?? 10_000,
    timeout: time(given.timeout ?? (idleTimeout === Infinity && 8000)),
    idleTimeout,
    deadline: time(given.deadline),
    retry: { delay: 300, maxDelay: 30_000, ...retryRule },
  }
}

type SettingsInForce = ReturnType<typeof settingsOf>

/** What an attempt's error says. A timeout says nothing. */
export type Failure = Pick<Attempt, 'status' | 'retryAfterSeconds'>

/** The shortest and longest wait after attempt `number` failed, or nothing if it was the last. */
export function backOff(
  { limit, delay, maxDelay, when }: SettingsInForce['retry'],
  number: number,
  { status, retryAfterSeconds }: Failure,
): [least: number, most: number] | undefined {
  const isWanted = when
    ? { always: true, once: number === 1, throws: false }[when]
    : status === undefined || [408, 429, 500, 502, 503, 504].includes(status)
  if (!isWanted || number > limit) return undefined

  if (retryAfterSeconds !== undefined) {
    const asked = retryAfterSeconds * 1000
    return asked > maxDelay && limit < Infinity ? undefined : [asked, asked]
  }
  const most = Math.min(delay * 2 ** (number - 1), maxDelay)
  return [most / 2, most]
}
