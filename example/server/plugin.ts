import type { Plugin, WebSocketClient } from 'vite'
import type { RelayedRequest } from '../common/api.ts'
import { createApi } from './api.ts'
import { createRelay, type Relay } from './relay.ts'

/** Serves the API from Vite's own port, and the relay over Vite's own WebSocket. */
export function apiPlugin(): Plugin {
  return {
    name: 'example-api',
    configureServer({ middlewares, ws }) {
      const api = createApi()
      middlewares.use((request, response, next) => {
        if (request.url?.startsWith('/api/')) api(request, response)
        else next()
      })

      const relays = new WeakMap<WebSocketClient, Relay>()
      ws.on(
        'relay:ask',
        (request: Partial<RelayedRequest> | undefined, client: WebSocketClient) => {
          const { id, search } = request ?? {}
          if (typeof id !== 'number' || typeof search !== 'string') return
          const relay =
            relays.get(client) ??
            createRelay((reply) => {
              client.send('relay:reply', reply)
            })
          relays.set(client, relay)
          void relay.ask({ id, search })
        },
      )
      ws.on('relay:abort', (id: number, client: WebSocketClient) => relays.get(client)?.abort(id))
    },
  }
}
