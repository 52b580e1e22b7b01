// The app's server: the page, and an API of collections that keeps its records in memory.

import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { serve } from '../platforms/machine.js'

const DAY = 86_400_000
const html = '<main></main><script src="/app.js"></script>'

/**
 * Serves `/api/<collection>` and `/api/<collection>/<id>`, with the deployment's validator.
 * `driverScript` is what the browser's driver needs in every page.
 */
export async function startServer(script, { validator }, driverScript = '') {
  const head = `<!doctype html><script>${driverScript}</script>`
  const collections = {}
  const handlers = new Map()
  let revision = 0
  const longAgo = Date.now() - 1000 * DAY
  // Changes are a day apart, since Last-Modified cannot tell those of one second from each other.
  const validatorNow = () =>
    validator === 'ETag' ? `"${revision}"` : new Date(longAgo + revision * DAY).toUTCString()

  const server = {
    /** The records of a collection, by id. */
    records: (name) => (collections[name] ??= {}),
    /** Stores fields of a record, as another user would. */
    change(name, id, fields) {
      revision++
      return Object.assign((server.records(name)[id] ??= {}), fields)
    },
    /** Has `handler` answer the calls of a line such as `POST /api/orders`. It may pass on with `call.proceed()`. */
    on: (line, handler) => void handlers.set(line, handler),
  }

  function read({ name, id, headers, answer }) {
    const found = id ? server.records(name)[id] : Object.values(server.records(name))
    if (!found) return answer(404, {})
    if (!validator) return answer(200, found)
    const known = headers[validator === 'ETag' ? 'if-none-match' : 'if-modified-since']
    const isKnown = known?.replace('W/', '') === validatorNow()
    return answer(isKnown ? 304 : 200, isKnown ? undefined : found, { [validator]: validatorNow() })
  }

  function write({ method, name, id, headers, json, answer }) {
    if (![undefined, validatorNow()].includes(headers['if-match'])) return answer(412, {})
    if (method === 'DELETE') {
      revision++
      Reflect.deleteProperty(server.records(name), id)
      return answer(204)
    }
    const { version } = server.records(name)[id] ?? {}
    if (json.version !== version) return answer(409, {})
    const fields = version ? { ...json, version: version + 1 } : json
    return answer(200, server.change(name, id ?? json.id ?? `made-${revision}`, fields))
  }

  async function handle(request, response) {
    const { method, url, headers } = request
    const { pathname } = new URL(url, 'http://app')
    if (!pathname.startsWith('/api/')) {
      const pages = { '/': ['text/html', head + html], '/app.js': ['text/javascript', script] }
      const [type, content] = pages[pathname] ?? ['text/html', `${head}Another page`]
      return response.setHeader('Content-Type', `${type}; charset=utf-8`).end(content)
    }
    const body = await text(request).catch(() => undefined)
    if (body === undefined) return
    const [name, id] = pathname.split('/').slice(2).filter(Boolean)
    const call = {
      ...{ method, headers, name, id, json: body && JSON.parse(body) },
      proceed: () => (method === 'GET' ? read : write)(call),
      answer(status, json, more) {
        const type = json && { 'Content-Type': 'application/json' }
        const content = json ? JSON.stringify(json) : ''
        // Without a length, nginx would compress even the shortest body.
        const length = json && { 'Content-Length': Buffer.byteLength(content) }
        response.writeHead(status, { ...type, ...length, ...more }).end(content)
      },
    }
    ;(handlers.get(`${method} ${url}`) ?? call.proceed)(call)
  }

  const { server: listener, port } = await serve(handle)
  return Object.assign(server, {
    port,
    /** nginx then answers with its own 502 page. */
    stop: () => listener.close().closeAllConnections(),
    restart: () => once(listener.listen(port, '127.0.0.1'), 'listening'),
  })
}
