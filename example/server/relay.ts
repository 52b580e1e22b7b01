import type { RelayedReply, RelayedRequest } from '../common/api.ts'
import { toFailure } from './errors.ts'
import { answerSearch } from './search.ts'

export interface Relay {
  ask: (request: RelayedRequest) => Promise<void>
  abort: (id: number) => void
}

/**
 * Answers one page's searches that arrive over a WebSocket, as `GET /api/airports` would. See
 * `src/demo/race/relayFetch.ts` for why.
 */
export function createRelay(reply: (reply: RelayedReply) => void): Relay {
  const running = new Map<number, AbortController>()

  return {
    ask: async ({ id, search }) => {
      const client = new AbortController()
      running.set(id, client)
      try {
        const body = await answerSearch(new URLSearchParams(search), client.signal)
        reply({ id, status: 200, body })
      } catch (error) {
        if (!client.signal.aborted) reply({ id, ...toFailure(error) })
      } finally {
        running.delete(id)
      }
    },
    abort: (id) => running.get(id)?.abort(),
  }
}
