/** How the server treats the requests that name a network. */
export interface Network {
  /** The least and the most milliseconds before an answer. */
  latency: [least: number, most: number]
  /** The share of requests that get a 503. */
  failing?: number
  /** The share of requests that get no answer until `MAX_DELAY` has passed. */
  hanging?: number
}

export const networks = {
  fast: { latency: [20, 80] },
  slow: { latency: [700, 1000] },
  unordered: { latency: [100, 1800] },
  flaky: { latency: [200, 600], failing: 0.5 },
  stalling: { latency: [200, 600], hanging: 0.3 },
  hanging: { latency: [0, 0], hanging: 1 },
  down: { latency: [100, 200], failing: 1 },
} satisfies Record<string, Network>

export type NetworkName = keyof typeof networks

/** The longest that the server holds any request, in milliseconds. */
export const MAX_DELAY = 30_000
