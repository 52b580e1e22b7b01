// What stored writes cost in Chromium: `npm run build && node bench/storedWrites.js`. It prints Markdown.

import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { launchChromium, openPage } from './chromium.js'
import { describeHardware } from './report/hardware.js'
import { number, print, spread, table } from './report/markdown.js'

const ROUNDS = Number(process.env.ROUNDS ?? 5)
const SIZES = [250, 500, 1000]
/** One write is too quick to time, so each figure is the mean of so many. */
const BLOCK = 50

const [script] = buildSync({
  entryPoints: [join(import.meta.dirname, 'storedWrites/page.js')],
  define: { 'process.env.NODE_ENV': '"production"' },
  bundle: true,
  write: false,
}).outputFiles

/** Stores so many writes, restores them in a new store, and sends them. Gives milliseconds. */
async function measure({ page, read }, size) {
  const run = (step, arg) =>
    page.evaluate(([step, arg]) => globalThis.steps[step](arg), [step, arg])
  async function time(step, arg) {
    const before = await read('ThreadTime')
    await run(step, arg)
    return ((await read('ThreadTime')) - before) * 1000
  }

  await run('open')
  await run('watch')
  const first = (await time('write', [0, BLOCK])) / BLOCK
  await run('write', [BLOCK, size - BLOCK])
  const last = (await time('write', [size - BLOCK, size])) / BLOCK
  await run('leave')
  assert.deepEqual(await run('counts'), { sent: 0, items: size })

  await run('open')
  const restoring = await time('restore', size)
  const sending = await time('send')
  assert.deepEqual(await run('counts'), { sent: size, items: 0 })
  return { first, last, restoring, sending }
}

print('# Stored writes', describeHardware())
const server = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end())
await once(server.listen(0, '127.0.0.1'), 'listening')
const browser = await launchChromium()
try {
  const samples = SIZES.map(() => [])
  for (let round = 0; round < ROUNDS; round++) {
    const tab = await openPage(browser, script.text, `http://127.0.0.1:${server.address().port}`)
    // It warms up.
    await measure(tab, SIZES[0])
    for (const [index, size] of SIZES.entries()) samples[index].push(await measure(tab, size))
    await tab.page.close()
  }

  const rows = SIZES.map((size, index) => {
    const figure = (name, decimals) =>
      spread(
        samples[index].map((sample) => sample[name]),
        decimals,
      )
    return [
      number(size),
      figure('first', 2),
      figure('last', 2),
      figure('restoring'),
      figure('sending'),
    ]
  })
  print(
    `Chromium ${browser.version()}. Milliseconds of the main thread's CPU time, over ${ROUNDS} pages.`,
    table(
      [
        'writes',
        `each of the first ${BLOCK}`,
        `of the last ${BLOCK}`,
        'restoring all',
        'sending all',
      ],
      rows,
    ),
  )
} finally {
  await browser.close()
  server.close()
}
