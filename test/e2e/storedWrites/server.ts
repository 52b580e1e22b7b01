import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json, text } from 'node:stream/consumers'
import { bundle } from '../bundle'

export interface Row {
  id: string | number
  text: string
}

const html = '<!doctype html><title>Rows</title><output></output><script src="/page.js"></script>'

/** Serves the page and a list on a loopback port. It numbers new rows, and knows idempotency keys. */
export async function startServer() {
  const script = bundle(new URL('page.ts', import.meta.url))

  const answers = new Map<unknown, Row>()
  const server = {
    origin: '',
    /** It then answers 503. */
    isDown: false,
    /** The first request for a row with this text is applied, and never answered. */
    hangsAt: undefined as string | undefined,
    rows: [] as Row[],
    /** The text of each request that has arrived while the server was up. */
    arrivals: [] as string[],
    /** What a page has said since its return from the back/forward cache. */
    returns: [] as string[],
    stop: () => listener.close().closeAllConnections(),
  }

  function apply(method: string | undefined, given: Row): Row {
    const row = method === 'POST' ? { ...given, id: server.rows.length + 1 } : given
    server.rows = [...server.rows.filter(({ id }) => id !== row.id), row]
    return row
  }

  const listener = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, server.origin)
    const send = (type: string, body: string) =>
      response.writeHead(200, { 'content-type': type }).end(body)

    if (pathname === '/') send('text/html', html)
    else if (pathname === '/page.js') send('text/javascript', script)
    else if (pathname === '/returned') {
      server.returns.push(await text(request))
      response.end()
    } else if (pathname !== '/rows') send('text/html', '<!doctype html><title>Elsewhere</title>')
    else if (server.isDown) response.writeHead(503).end()
    else {
      const [row, key] = [(await json(request)) as Row, request.headers['idempotency-key']]
      server.arrivals.push(row.text)
      if (!answers.has(key)) answers.set(key, apply(request.method, row))
      if (row.text === server.hangsAt) server.hangsAt = undefined
      else send('application/json', JSON.stringify(answers.get(key)))
    }
  })

  await once(listener.listen(0, '127.0.0.1'), 'listening')
  server.origin = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`
  return server
}
