import assert from 'node:assert/strict'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { eventually } from '../check.js'
import { serve } from '../machine.js'

const html = '<!doctype html><meta charset="utf-8"><main></main><script src="/app.js"></script>'

/** Serves the app. Each call of its API stays open until a check answers it. */
export async function startServer(script) {
  const calls = []
  const files = { '/': ['text/html', html], '/app.js': ['text/javascript', script] }

  const { origin } = await serve(async (request, response) => {
    response.setHeader('Cache-Control', 'no-store')
    // The page that is being left lives on until the next one begins to arrive.
    if (request.url === '/slow') await sleep(1000)
    if (!request.url.startsWith('/api/')) {
      const [type, content] = files[request.url] ?? ['text/html', 'Another page']
      return response.setHeader('Content-Type', type).end(content)
    }
    response.setHeader('Content-Type', 'application/json')
    const body = await text(request).catch(() => 'broke off')
    calls.push({
      line: `${request.method} ${request.url} ${body}`.trim(),
      response,
      answer: (json, status = 200) => response.writeHead(status).end(JSON.stringify(json)),
      hungUp: () => eventually(() => assert.ok(request.socket.destroyed, 'The socket is open')),
    })
  })

  return {
    origin,
    /** Waits for the next call, which must be this one, and returns it. */
    async receive(line) {
      const call = await eventually(() => calls.shift() ?? assert.fail(`${line} never came`))
      assert.equal(call.line, line)
      return call
    },
    assertNoMoreCalls: () =>
      assert.deepEqual(
        calls.map(({ line }) => line),
        [],
      ),
  }
}
