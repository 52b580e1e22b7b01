// Requests on their way. The test decides when each arrives at the server, and how it is answered.

import { httpError } from '../tracker'

/** A `busy` or `refused` request that has not arrived is never applied. One that has arrived is `lost`. */
export type Fate = 'ok' | 'busy' | 'refused' | 'lost'

interface Flight {
  kind: 'read' | 'write'
  arrive: () => void
  answer: (fate: Fate) => void
}

interface Trip<Result> {
  kind: 'read' | 'write'
  signal: AbortSignal
  /** What the server does when the request arrives. */
  work: () => Result
  /** The client will not learn what became of the request. */
  onNoAnswer?: () => void
}

export function createNetwork() {
  const flights = new Set<Flight>()
  const network = {
    flights,
    /** While this is set, each new request arrives half-way, and succeeds after so many milliseconds. */
    latencyOf: undefined as ((kind: 'read' | 'write') => number) | undefined,
    at: (index: number): Flight | undefined => [...flights][index % flights.size],

    send: <Result>({ kind, signal, work, onNoAnswer }: Trip<Result>) =>
      new Promise<Result>((resolve, reject) => {
        let result: [Result] | undefined
        const flight: Flight = {
          kind,
          arrive: () => void (flights.has(flight) && (result ??= [work()])),
          answer: (fate) => {
            if (fate === 'ok') flight.arrive()
            if (!flights.delete(flight)) return
            if (fate === 'ok') return resolve(result![0])
            if (fate !== 'lost' && !result) return reject(httpError(fate === 'busy' ? 503 : 422))
            onNoAnswer?.()
            reject(new TypeError('Failed to fetch'))
          },
        }
        flights.add(flight)
        signal.addEventListener('abort', () => flight.answer('lost'))

        const latency = network.latencyOf?.(kind)
        if (latency === undefined) return
        setTimeout(flight.arrive, latency / 2)
        setTimeout(() => flight.answer('ok'), latency)
      }),
  }
  return network
}
