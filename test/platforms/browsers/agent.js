// Drives a page with no WebDriver: a script in the page asks a server what to run next.

import { EventEmitter, once } from 'node:events'
import { json } from 'node:stream/consumers'
import { serve } from '../machine.js'

/** Runs in the page. It begins anew on `pageshow`, since leaving a page cuts its open request. */
function runAgent(origin) {
  const { fetch, addEventListener, eval: evaluate } = globalThis
  addEventListener('pageshow', async () => {
    for (let report = { isNewPage: true }; ;) {
      const expression = await fetch(origin, { method: 'POST', body: JSON.stringify(report) })
        .then((response) => response.text())
        .catch(() => undefined)
      if (expression === undefined) return
      try {
        report = { result: await evaluate(expression) }
      } catch (error) {
        report = { error: String(error) }
      }
    }
  })
}

/** Serves one window, each of whose pages must run `script`. */
export async function startAgent() {
  const events = new EventEmitter()
  let waitingPage

  const { server, origin } = await serve(async (request, response) => {
    const report = await json(request).catch(() => undefined)
    if (!report) return
    waitingPage = response.setHeader('Access-Control-Allow-Origin', '*')
    events.emit('report', report)
    if (report.isNewPage) events.emit('page')
  })

  return {
    script: `(${runAgent})(${JSON.stringify(origin)})`,
    nextPage: () => once(events, 'page'),
    /** Runs one expression at a time, and gives its result through JSON. */
    async evaluate(expression) {
      waitingPage.end(expression)
      const [{ isNewPage, error, result }] = await once(events, 'report')
      if (isNewPage) throw new Error('The page was left before it had answered')
      if (error) throw new Error(error)
      return result
    },
    stop: () => server.close().closeAllConnections(),
  }
}
