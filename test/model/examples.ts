// Scenarios that chance finds too seldom for a short run. They are played before the random ones.
import type { Request, Scenario, Settings, Step } from './scenario'

/** One creator for each of these settings, all on the same key. */
const onOneKey = (creators: Settings[], steps: Step[]): Scenario => ({
  defaults: {},
  keys: {},
  creators: creators.map((settings) => ({ key: 'a', isKeyed: false, settings })),
  steps,
})

/** Dispatches a request that takes 100 ms. */
const send = (id: number, details?: Partial<Request>) =>
  ({
    type: 'dispatch',
    request: {
      id,
      creator: 0,
      item: 1,
      overrides: {},
      attempts: [{ outcome: 'resolve', after: 100, heedsSignal: true, progress: [] }],
      reactions: [],
      ...details,
    },
  }) satisfies Step

export const examples: Scenario[] = [
  // A flushed start with no throttle ends the window of the start before it.
  onOneKey(
    [{}, { throttle: 300 }],
    [send(1, { creator: 1 }), send(2), { type: 'flush' }, { type: 'wait', ms: 150 }, send(3)],
  ),

  // A waiting request does not start in the place that its own signal frees.
  onOneKey(
    [{}],
    [
      send(1, { signal: 0 }),
      send(2, { signal: 0 }),
      { type: 'abortSignal', signal: 0, asTimeout: false },
    ],
  ),

  // A request dispatched in the midst of an abort does not inherit a cancelled one's maxWait.
  onOneKey(
    [{ debounce: 200, maxWait: 200 }],
    [
      send(1, {
        overrides: { debounce: 0 },
        reactions: [{ from: 'listener on closing', command: send(3) }],
      }),
      send(2),
      { type: 'wait', ms: 50 },
      { type: 'abort' },
    ],
  ),
]
