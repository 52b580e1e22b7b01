// Random scenarios. Keys and times are few, so that requests meet and timers tie.
import fc from 'fast-check'
import { SIGNALS } from '../app'
import type { Attempt, Command, Fault, Place, Request, Scenario } from '../scenario'
import type { Settings, Setup, Step } from '../scenario'
import { oneIn, pick, record, someOf, weighted } from './draw'
import { limits, retry, timeOrZero } from './settings'
import { CREATORS, meetingSetups, plainSetups } from './setups'

const phases = ['request', 'pending', 'progress', 'retrying', 'closing'] as const

export const faults = phases.flatMap((it): Fault[] => [`reducer on ${it}`, `subscriber on ${it}`])
export const places: Place[] = [
  ...phases.flatMap((it): Place[] => [`subscriber on ${it}`, `listener on ${it}`]),
  'handler start',
  'handler end',
  'abort listener',
]

/** Few requests get as far as progress or a retry, so those places are drawn more often. */
const favouringRare = <Name extends string>(names: Name[]) =>
  names.flatMap((name) => (/progress|retrying/.test(name) ? [name, name, name] : [name]))

/** A scope of `a` must cover `a:1`, and not `ab`. */
const scope = pick(undefined, undefined, 'a', 'a', 'a', 'a:1', 'ab', '__proto__')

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
      { status: 429, retryAfterSeconds: 0.2 },
    ),
  )
  .map(([attempt, error]) => (attempt.outcome === 'reject' ? { ...attempt, ...error } : attempt))

const creator = pick(0, 0, 0, 1, 1, CREATORS - 1)
const item = pick(1, 2, 1, 2, 3)
const signal = pick(0, 0, SIGNALS - 1)

/** A request that has reactions from these places, nested up to `depth`. */
function request(from: Place[], depth: number): fc.Arbitrary<Request> {
  const reactions =
    depth > 0 && from.length > 0
      ? fc.array(
          record({ from: pick(...favouringRare(from)), command: command(from, depth - 1) }),
          {
            maxLength: depth * 2,
          },
        )
      : pick<Request['reactions']>([])
  return record<Request>({
    id: pick(0),
    creator,
    item,
    overrides: weighted<Settings>(
      [3, pick({})],
      [1, someOf(3, { ...limits, debounce: timeOrZero, retry })],
    ),
    signal: oneIn(3, signal),
    attempts: fc.array(attempt, { minLength: 1, maxLength: 2 }),
    reactions,
    fault: oneIn(4, pick(...favouringRare(faults))),
  })
}

function command(from: Place[], depth: number): fc.Arbitrary<Command> {
  return weighted<Command>(
    [24, record({ type: pick('dispatch'), request: request(from, depth) })],
    [3, record({ type: pick('abortHandle'), id: fc.nat(3) })],
    [2, record({ type: pick('abortSignal'), signal, asTimeout: fc.boolean() })],
    [
      10,
      record({
        type: pick('abort', 'clear', 'flush', 'flush', 'pause', 'resume', 'resume', 'whenIdle'),
        key: scope,
      }),
    ],
    [1, record({ type: pick('discard'), creator, item })],
    [1, record({ type: pick('setWallClock'), to: pick(-1e9, 1e9) })],
  )
}

const wait = (...times: number[]) => record({ type: pick('wait'), ms: pick(...times) })

/** Scenarios in which application code reacts from these places. */
export function scenarios(from: Place[]): fc.Arbitrary<Scenario> {
  const varied = weighted<Step>(
    [2, wait(0, 10, 20, 50, 50, 100, 100, 250, 600)],
    [3, command(from, 2)],
  )
  // The rules for requests that meet need several to be open at once, and few to be cleared away.
  const crowded = weighted<Step>(
    [8, wait(20, 30, 50, 50, 70, 100)],
    [9, record({ type: pick('dispatch'), request: request(from, 1) })],
    [1, record({ type: pick('abortHandle'), id: pick(0, 0, 1) })],
    [1, record({ type: pick('pause', 'resume', 'resume'), key: pick('a:1', 'a:2') })],
    [2, command(from, 1)],
  )
  const of = (setup: fc.Arbitrary<Setup>, step: fc.Arbitrary<Step>) =>
    fc
      .tuple(setup, fc.array(step, { maxLength: 30, size: 'max' }))
      .map(([setup, steps]) => ({ ...setup, steps: numbered(steps) }))

  return fc.oneof(
    { weight: 3, arbitrary: of(plainSetups, varied) },
    { weight: 2, arbitrary: of(meetingSetups, varied) },
    { weight: 5, arbitrary: of(meetingSetups, crowded) },
  )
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
