// A real server that gives each search the fate that was drawn for it.

import { once } from 'node:events'
import { createServer } from 'node:http'

// The page is transparent, because painting a dozen tabs on few cores would delay each of them.
const html = '<!doctype html><main style="opacity: 0"></main><script src="/page.js"></script>'

/**
 * Serves the page and `/api/cities?q=`. Each tab needs a server of its own, since a browser opens
 * only six connections to one.
 * @param {string} script
 */
export async function startServer(script) {
  /** @type {Map<string, import('./searches.js').Fate[]>} */
  const fatesOf = new Map()
  let received = 0

  const listener = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://server')
    if (pathname !== '/api/cities') {
      const isScript = pathname === '/page.js'
      response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html')
      return response.end(isScript ? script : html)
    }
    received++
    const q = searchParams.get('q')
    const { latency, fails, hangs } = fatesOf.get(q).shift()
    if (hangs) return
    // With no cache headers, as most APIs answer.
    response.writeHead(fails ? 503 : 200, { 'Content-Type': 'application/json' })
    setTimeout(() => response.end(JSON.stringify([q])), latency)
  })
  await once(listener.listen(0, '127.0.0.1'), 'listening')

  return {
    origin: `http://127.0.0.1:${listener.address().port}`,
    /** Sets what becomes of the first and the second request for a text. */
    expect: (q, fates) => void fatesOf.set(q, [...fates]),
    /** The number of requests that have arrived. */
    received: () => received,
    stop: () => listener.close().closeAllConnections(),
  }
}
