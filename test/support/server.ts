import { once } from 'node:events'
import { createServer } from 'node:http'
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { URL } from 'node:url'
import { afterEach, beforeEach, jest } from '@jest/globals'

/** Waits in real time, even under a fake clock, until `condition` holds. */
export async function until(condition: () => unknown) {
  for (let polls = 0; !condition(); polls++) {
    if (polls === 5000) throw new Error(`Gave up waiting for ${String(condition)}`)
    await sleep(2)
  }
}

export type Exchange = ReturnType<typeof toExchange>

function toExchange(request: IncomingMessage, response: ServerResponse) {
  const { socket } = request
  return {
    request,
    response,
    url: new URL(request.url!, `http://${request.headers.host}`),
    body: () => buffer(request),
    json: async () => JSON.parse(String(await buffer(request))),
    /** Sends a whole JSON reply. */
    reply(value: unknown, status = 200, headers: OutgoingHttpHeaders = {}) {
      response.writeHead(status, { 'content-type': 'application/json', ...headers })
      response.end(JSON.stringify(value))
    },
    /** Sends the headers and the start of a body, and then nothing. */
    stall(status = 200, headers: OutgoingHttpHeaders = {}) {
      response.writeHead(status, { 'content-type': 'application/json', ...headers })
      response.write('[')
    },
    /** Resolves when the connection has closed, and fails if it stays open. */
    closed: () => until(() => socket.destroyed),
  }
}

/**
 * Gives each test of the file a real HTTP server on a loopback port. It answers nothing by itself:
 * the test takes each request with `next()`. With a fake clock, no outcome depends on speed.
 */
export function withServer() {
  jest.setTimeout(60_000)
  let taken = 0
  const server = {
    origin: '',
    exchanges: [] as Exchange[],
    async next() {
      const index = taken++
      await until(() => server.exchanges[index])
      return server.exchanges[index]!
    },
  }
  const listener = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    server.exchanges.push(toExchange(request, response))
  })

  beforeEach(async () => {
    await once(listener.listen(0, '127.0.0.1'), 'listening')
    server.origin = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`
    server.exchanges = []
    taken = 0
  })
  afterEach(async () => {
    listener.close().closeAllConnections()
    await once(listener, 'close')
  })
  return server
}

/** `withServer`, with relative addresses leading to it, as they do on a page that it served. */
export function withOwnOrigin() {
  const server = withServer()
  const { fetch, Request } = globalThis
  const resolve = (input: RequestInfo | URL) =>
    typeof input === 'string' ? new URL(input, server.origin) : input
  let unanswered = 0

  beforeEach(() => {
    globalThis.fetch = (input, init) => {
      unanswered++
      return fetch(resolve(input), init).finally(() => unanswered--)
    }
    globalThis.Request = class extends Request {
      constructor(input: RequestInfo | URL, init?: RequestInit) {
        super(resolve(input), init)
      }
    }
  })
  afterEach(async () => {
    // What a test left running must fail now, or its retry would reach the next test's server.
    await until(() => unanswered === 0)
    Object.assign(globalThis, { fetch, Request })
  })
  return server
}

/** The origin of a loopback port that was open a moment ago, and now refuses connections. */
export async function closedOrigin() {
  const listener = createServer()
  await once(listener.listen(0, '127.0.0.1'), 'listening')
  const { port } = listener.address() as AddressInfo
  await once(listener.close(), 'close')
  return `http://127.0.0.1:${port}`
}
