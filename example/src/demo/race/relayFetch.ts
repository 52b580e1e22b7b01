import type { RelayedReply, RelayedRequest } from '../../../common/api'

const awaited = new Map<number, (reply: RelayedReply) => void>()
let lastId = 0

import.meta.hot?.on('relay:reply', (reply: RelayedReply) => awaited.get(reply.id)?.(reply))

/**
 * A `fetch` for `/api/airports` that travels over Vite's WebSocket to the same handler.
 *
 * A browser opens six HTTP/1.1 connections to a host. Six hung thunks would take them all, and
 * starve the other columns and the rest of the page. One socket carries any number of requests,
 * as HTTP/2 would, and needs no certificate, second port or second host name.
 */
export function relayFetch(url: string, { signal }: RequestInit): Promise<Response> {
  const request: RelayedRequest = { id: ++lastId, search: new URL(url, location.href).search }

  return new Promise((resolve, reject) => {
    if (!import.meta.hot) throw new Error('The relay needs the dev server')
    signal?.throwIfAborted()

    const onAbort = (): void => {
      awaited.delete(request.id)
      import.meta.hot?.send('relay:abort', request.id)
      reject(signal?.reason as Error)
    }
    signal?.addEventListener('abort', onAbort)
    awaited.set(request.id, ({ id, status, body }) => {
      awaited.delete(id)
      signal?.removeEventListener('abort', onAbort)
      resolve(new Response(JSON.stringify(body), { status }))
    })
    import.meta.hot.send('relay:ask', request)
  })
}
