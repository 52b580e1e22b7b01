import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { NOTE_ID, USER_ID } from '../common/api.ts'
import { createChecklists } from './checklists.ts'
import { ApiError, toFailure } from './errors.ts'
import { streamCountry, streamExport } from './export.ts'
import { readJson } from './input.ts'
import { overNetwork } from './network.ts'
import { createNotebook } from './note.ts'
import { createOnce } from './repeats.ts'
import { answerSearch } from './search.ts'
import { createAccount } from './settings.ts'
import { createTodoList } from './todos.ts'

interface Exchange {
  request: IncomingMessage
  response: ServerResponse
  /** What stands for `:id` in the route's path. */
  id: string
  params: URLSearchParams
  /** Aborts when the client leaves. */
  signal: AbortSignal
}

/** Returns the body to send as JSON, or nothing if it has answered by itself. */
type Route = (exchange: Exchange) => unknown

/** A route that reads or changes a record, under the network that the request names. */
function route(act: (exchange: Exchange & { body: unknown }) => unknown): Route {
  return async (exchange) => {
    const { request, params, signal } = exchange
    const hasBody = request.method !== 'GET' && request.method !== 'DELETE'
    const body = hasBody ? await readJson(request) : undefined
    return overNetwork(params, signal, () => act({ ...exchange, body }))
  }
}

/** Makes the listener for the paths under `/api/`. */
export function createApi(): RequestListener {
  const todos = createTodoList()
  const once = createOnce()
  const notebook = createNotebook()
  const checklists = createChecklists()
  const account = createAccount()
  const routes: Record<string, Record<string, Route>> = {
    '/api/airports': { GET: ({ params, signal }) => answerSearch(params, signal) },
    '/api/country': {
      GET: ({ params, response, signal }) => streamCountry(params, response, signal),
    },
    '/api/export': {
      GET: ({ params, response, signal }) => streamExport(params, response, signal),
    },
    '/api/todos': {
      GET: route(todos.list),
      POST: route(({ request, body }) => once(request, () => todos.add(body))),
    },
    '/api/todos/open': { GET: route(todos.openIds) },
    '/api/todos/:id': {
      PATCH: route(({ request, id, body }) => once(request, () => todos.mark(id, body))),
      DELETE: route(({ request, id }) => once(request, () => todos.remove(id))),
    },
    '/api/checklists/:id': {
      GET: route(({ id }) => checklists.read(id)),
      PATCH: route(({ id, body }) => checklists.patch(id, body)),
    },
    [`/api/notes/${NOTE_ID}`]: {
      GET: route(({ response }) => notebook.read(response)),
      PUT: route(({ body, request, response }) => notebook.write(body, request, response)),
    },
    [`/api/settings/${USER_ID}`]: {
      GET: route(account.read),
      PATCH: route(({ body }) => account.patch(body)),
    },
  }

  async function answer(
    request: IncomingMessage,
    response: ServerResponse,
    signal: AbortSignal,
  ): Promise<void> {
    const { pathname, searchParams: params } = new URL(request.url ?? '', 'http://localhost')
    const [, collection = '', id = ''] = /^(\/api\/\w+)\/([^/]+)$/.exec(pathname) ?? []
    const methods = routes[pathname] ?? routes[`${collection}/:id`]
    if (!methods) throw new ApiError(404, `The API has only ${Object.keys(routes).join(', ')}`)

    const handle = methods[request.method ?? '']
    if (!handle) {
      const allowed = Object.keys(methods).join(', ')
      response.setHeader('allow', allowed)
      throw new ApiError(405, `${pathname} takes only ${allowed}`)
    }
    const body = await handle({ request, response, id, params, signal })
    if (body !== undefined) response.end(JSON.stringify(body))
  }

  return (request, response) => {
    const client = new AbortController()
    response.on('close', () => {
      client.abort()
    })
    response.setHeader('content-type', 'application/json; charset=utf-8')
    response.setHeader('x-content-type-options', 'nosniff')
    response.setHeader('cache-control', 'no-store')

    answer(request, response, client.signal).catch((error: unknown) => {
      if (client.signal.aborted || request.socket.destroyed) return
      const { status, body } = toFailure(error)
      response.writeHead(status).end(JSON.stringify(body))
    })
  }
}
