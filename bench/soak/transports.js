import { once } from 'node:events'
import { createServer } from 'node:http'
import { fetchJson } from '../../dist/index.js'

/** @typedef {{ id: number, fate: 'answer' | 'fail' | 'hang' }} Call */

/**
 * @typedef {object} Transport
 * @property {(call: Call, signal: AbortSignal) => Promise<{ id: number }>} send
 * @property {number} resultBytes
 * @property {() => number} unanswered Calls that the far end still holds.
 * @property {() => void} close
 */

/**
 * Answers after 1 to 20 ms. It has one timer for each call, and clears it on abort.
 * @returns {Transport}
 */
export function inProcess() {
  const rows = Array.from({ length: 2048 }, (_, index) => index + 0.5)
  let unanswered = 0

  const send = ({ id, fate }, signal) =>
    new Promise((resolve, reject) => {
      const answer = () => {
        if (fate === 'fail') reject(new Error('The call failed'))
        else resolve({ id, rows: rows.slice() })
      }
      const timer = fate === 'hang' ? undefined : setTimeout(answer, 1 + (id % 20))
      signal.addEventListener('abort', () => {
        clearTimeout(timer)
        reject(signal.reason)
      })
      unanswered++
    }).finally(() => unanswered--)

  return {
    send,
    resultBytes: rows.length * 8,
    unanswered: () => unanswered,
    close: () => undefined,
  }
}

/**
 * `fetchJson` against a server in this process, on a free port of the loopback address.
 * @returns {Promise<Transport>}
 */
export async function loopback() {
  const text = 'x'.repeat(16_384)
  let unanswered = 0

  const server = createServer((request, response) => {
    unanswered++
    response.on('close', () => unanswered--)
    const [, fate, id] = request.url.split('/')
    if (fate === 'answer') response.end(JSON.stringify({ id: Number(id), text }))
    if (fate === 'fail') response.writeHead(500).end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${server.address().port}`

  return {
    send: ({ id, fate }, signal) => fetchJson(`${origin}/${fate}/${id}`, { signal }),
    resultBytes: text.length,
    unanswered: () => unanswered,
    close: () => {
      server.close()
      server.closeAllConnections()
    },
  }
}
