// Random scenarios. Keys and times are few, so that requests meet and timers tie.
import fc from 'fast-check'
import { SIGNALS } from './app'
import type { Attempt, Command, Creator, Fault, Place, Request, Scenario } from './scenario'
import type { Retry, Settings, Step } from './scenario'

const CREATORS = 3
const phases = ['request', 'pending', 'progress', 'retrying', 'closing'] as const

export const faults = phases.flatMap((it): Fault[] => [`reducer on ${it}`, `subscriber on ${it}`])
export const places: Place[] = [
  ...phases.flatMap((it): Place[] => [`subscriber on ${it}`, `listener on ${it}`]),
  'handler start',
  'handler end',
  'abort listener',
]

/** One of these values, each as likely as its share of the list. It shrinks to the first. */
const pick = <const Value>(...values: Value[]) => fc.constantFrom(...values)

const weighted = <Value>(...choices: [weight: number, arbitrary: fc.Arbitrary<Value>][]) =>
  fc.oneof(
    { withCrossShrink: true },
    ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })),
  )

/** A value one time in `odds`, and otherwise `undefined`. */
const oneIn = <Value>(odds: number, arbitrary: fc.Arbitrary<Value>) =>
  weighted<Value | undefined>([odds - 1, fc.constant(undefined)], [1, arbitrary])

/** An object without its undefined fields, which keeps a counterexample short. */
const record = <Value extends object>(fields: {
  [Name in keyof Value]: fc.Arbitrary<Value[Name]>
}) =>
  fc
    .record(fields)
    .map(
      (all) =>
        Object.fromEntries(Object.entries(all).filter(([, it]) => it !== undefined)) as Value,
    )

/** Few requests get as far as progress or a retry, so those places are drawn more often. */
const favouringRare = <Name extends string>(names: Name[]) =>
  names.flatMap((name) => (/progress|retrying/.test(name) ? [name, name, name] : [name]))

// Settings.

const time = pick(100, 50, 200, 300, 30, 170, 450)
const timeOrZero = weighted([7, time], [1, pick(0)])
const orOff = (ms: fc.Arbitrary<number>) => weighted<number | false>([7, ms], [1, pick(false)])

const retry = weighted<number | Retry>(
  [1, pick(1, 2, 0)],
  [
    3,
    record<Retry>({
      limit: pick(1, 2, 3),
      delay: pick(100, 40, 0),
      maxDelay: oneIn(3, pick(60, 1000)),
      when: oneIn(3, pick('always', 'once', 'throws')),
    }),
  ],
)

/** Each of these settings, one time in `odds`. */
const someOf = (odds: number, settings: Record<string, fc.Arbitrary<unknown>>) =>
  record(Object.fromEntries(Object.entries(settings).map(([name, it]) => [name, oneIn(odds, it)])))

const limits = {
  timeout: orOff(time),
  idleTimeout: orOff(time),
  deadline: orOff(time.map((ms) => ms * 2)),
}
const debouncing = { debounce: timeOrZero, maxWait: orOff(timeOrZero) }
const ownSettings = {
  keepLatest: { ...debouncing, preemptAfter: orOff(timeOrZero) },
  takeLatest: debouncing,
  takeLeading: {},
  enqueue: { concurrency: pick(2, 1, 3), maxQueue: pick(1, 0, 2) },
}

const withPolicy = (policy: keyof typeof ownSettings): fc.Arbitrary<Settings> =>
  fc
    .tuple(
      someOf(2, { ...ownSettings[policy], retry }),
      someOf(4, { ...limits, throttle: timeOrZero }),
    )
    .map(([own, common]) => ({ policy, ...own, ...common }))

const definition = weighted(
  [4, withPolicy('keepLatest')],
  [2, withPolicy('takeLatest')],
  [2, withPolicy('takeLeading')],
  [3, withPolicy('enqueue')],
  [1, someOf(2, ownSettings.keepLatest)],
)

/** Settings of any policy, which a request inherits only where they apply. */
const inherited = someOf(5, {
  ...limits,
  ...ownSettings.keepLatest,
  ...ownSettings.enqueue,
  throttle: timeOrZero,
})

// Keys. A scope of `a` must cover `a:1`, and not `ab`.

const creator = record<Creator>({
  key: pick('a', 'a', 'a', 'a', 'a', 'a', 'ab', '__proto__'),
  isKeyed: pick(false, false, false, false, true),
  settings: definition,
})

const scope = pick(undefined, undefined, 'a', 'a', 'a', 'a:1', 'ab', '__proto__')

// Steps.

const attempt = fc
  .tuple(
    record<Attempt>({
      outcome: pick(
        'resolve',
        'resolve',
        'resolve',
        'reject',
        'reject',
        'reject',
        'hang',
        'rejectWithValue',
      ),
      after: timeOrZero,
      heedsSignal: fc.boolean(),
      progress: weighted<number[]>(
        [2, pick([])],
        [1, fc.subarray([20, 50, 90, 130, 160, 240, 330])],
      ),
    }),
    pick<Partial<Attempt>>(
      {},
      {},
      {},
      { status: 500 },
      { status: 404 },
      { status: 429, retryAfterSeconds: 0 },
      { status: 503, retryAfterSeconds: 1 },
    ),
  )
  .map(([attempt, error]) => (attempt.outcome === 'reject' ? { ...attempt, ...error } : attempt))

const signal = pick(0, 0, SIGNALS - 1)

/** A command whose request has reactions from these places, nested up to `depth`. */
function command(from: Place[], depth: number): fc.Arbitrary<Command> {
  const reactions =
    depth > 0 && from.length > 0
      ? fc.array(
          record({ from: pick(...favouringRare(from)), command: command(from, depth - 1) }),
          {
            maxLength: depth * 2,
          },
        )
      : pick<Request['reactions']>([])
  const request = record<Request>({
    id: pick(0),
    creator: pick(0, 0, 0, 1, 1, CREATORS - 1),
    item: pick(1, 2),
    overrides: weighted<Settings>(
      [3, pick({})],
      [1, someOf(3, { ...limits, debounce: timeOrZero, retry })],
    ),
    signal: oneIn(3, signal),
    attempts: fc.array(attempt, { minLength: 1, maxLength: 2 }),
    reactions,
    fault: oneIn(4, pick(...favouringRare(faults))),
  })

  return weighted<Command>(
    [24, record({ type: pick('dispatch'), request })],
    [3, record({ type: pick('abortHandle'), id: fc.nat(3) })],
    [2, record({ type: pick('abortSignal'), signal, asTimeout: fc.boolean() })],
    [
      10,
      record({
        type: pick('abort', 'clear', 'flush', 'flush', 'pause', 'resume', 'resume', 'whenIdle'),
        key: scope,
      }),
    ],
    [1, record({ type: pick('setWallClock'), to: pick(-1e9, 1e9) })],
  )
}

/** Scenarios in which application code reacts from these places. */
export function scenarios(from: Place[]): fc.Arbitrary<Scenario> {
  const wait = record({ type: pick('wait'), ms: pick(0, 10, 20, 50, 50, 100, 100, 250, 600) })
  const keys = fc.array(fc.tuple(pick('a', 'a:1', '__proto__'), fc.oneof(inherited, definition)), {
    maxLength: 2,
  })

  return record<Scenario>({
    defaults: weighted<Settings>([2, pick({})], [1, inherited]),
    keys: weighted<Scenario['keys']>([3, pick({})], [1, keys.map(Object.fromEntries)]),
    creators: fc.array(creator, { minLength: CREATORS, maxLength: CREATORS }),
    steps: fc
      .array(weighted<Step>([2, wait], [3, command(from, 2)]), { maxLength: 30, size: 'max' })
      .map(numbered),
  })
}

/** Gives each request its id, and aims each `abortHandle`, drawn as "so many back", at one. */
function numbered(drawn: Step[]): Step[] {
  const steps = JSON.parse(JSON.stringify(drawn)) as Step[]
  let lastId = 0
  const visit = (step: Step) => {
    if (step.type === 'abortHandle') step.id = lastId - step.id
    if (step.type !== 'dispatch') return
    step.request.id = ++lastId
    for (const { command } of step.request.reactions) visit(command)
  }
  steps.forEach(visit)
  return steps
}
