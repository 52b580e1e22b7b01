import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import { bundle } from '../bundle'

const form = `<!doctype html>
<title>Profile</title>
<label>Name <input name="name" /></label>
<label>Bio <input name="bio" /></label>
<output></output>
<script src="/page.js"></script>`

/** Serves the form and one profile on a loopback port. */
export async function startServer() {
  const script = bundle(new URL('page.ts', import.meta.url))

  const server = {
    origin: '',
    /** `slow` takes a patch and never answers. `down` answers 503, and `refusing` 401. */
    mood: 'well' as 'well' | 'slow' | 'down' | 'refusing',
    /** The server gets well with the first patch that has this name. */
    wellAt: undefined as string | undefined,
    profile: {},
    /** Every patch that has arrived, whatever became of it. */
    patches: [] as unknown[],
    /** What each page said on its return from the back/forward cache. */
    returns: [] as unknown[],
    stop: () => listener.close().closeAllConnections(),
  }

  const listener = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, server.origin)
    const send = (type: string, body: string) =>
      response.writeHead(200, { 'content-type': type }).end(body)

    if (pathname === '/') send('text/html', form)
    else if (pathname === '/page.js') send('text/javascript', script)
    else if (pathname === '/returned') {
      server.returns.push(await json(request))
      response.end()
    } else if (pathname === '/profile') {
      const patch = await json(request)
      server.patches.push(patch)
      if (server.wellAt && (patch as { name?: string }).name === server.wellAt) server.mood = 'well'
      if (server.mood === 'down') response.writeHead(503).end()
      else if (server.mood === 'refusing') response.writeHead(401).end()
      else Object.assign(server.profile, patch)
      if (server.mood === 'well') send('application/json', '{}')
    } else send('text/html', '<!doctype html><title>Elsewhere</title>')
  })

  await once(listener.listen(0, '127.0.0.1'), 'listening')
  server.origin = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`
  return server
}
