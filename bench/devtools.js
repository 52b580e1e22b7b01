// How smooth a page stays with <RequestTimeline /> under load: `node bench/devtools.js`.
// It needs Chromium, on PATH or in CHROMIUM_PATH. Each row is a fresh page with React's production
// build. The heap is read after all requests have ended and garbage has been collected.

/* global window */
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { launchChromium, openPage } from './chromium.js'
import { describeHardware } from './report/hardware.js'
import { number, print, table } from './report/markdown.js'
import { percentile } from './report/statistics.js'

const load = { seconds: 6, keys: 2000, rate: 5000, ms: 1000 }

const [script] = buildSync({
  entryPoints: [join(import.meta.dirname, 'devtools/page.js')],
  tsconfig: join(import.meta.dirname, '../tsconfig.json'),
  define: { 'process.env.NODE_ENV': '"production"' },
  jsx: 'automatic',
  bundle: true,
  write: false,
}).outputFiles

async function measure(browser, isMounted) {
  const { page, session, read } = await openPage(browser, script.text)
  const heap = async () => {
    await page.waitForTimeout(500)
    // Some garbage is found only once other garbage is gone.
    for (let round = 0; round < 3; round++) await session.send('HeapProfiler.collectGarbage')
    return read('JSHeapUsedSize')
  }

  if (isMounted) {
    await page.evaluate(() => void window.mount())
    await page.getByRole('listbox').waitFor()
  }
  const [heapBefore, busyBefore] = [await heap(), await read('TaskDuration')]
  const { frames, sent, elements } = await page.evaluate((load) => window.flood(load), load)
  const busy = (await read('TaskDuration')) - busyBefore
  await page.evaluate(() => void window.rest())
  if (isMounted) await page.getByText(`${sent} dispatched`).waitFor()
  const growth = (await heap()) - heapBefore
  await page.close()

  return [
    [0.5, 0.95, 1].map((share) => number(percentile(frames, share))).join(' / '),
    `${number((busy / load.seconds) * 100)}%`,
    number(elements),
    number(growth / 2 ** 20, 1),
  ]
}

print(
  '# Request timeline',
  '2,000 keys that are always busy, and 5,000 requests a second.',
  describeHardware(),
)
const browser = await launchChromium()
try {
  const rows = [
    ['no', ...(await measure(browser, false))],
    ['yes', ...(await measure(browser, true))],
  ]
  const header = ['timeline', 'frame, ms: median / p95 / worst', 'main thread busy']
  print(`Chromium ${browser.version()}.`, table([...header, 'elements', 'heap kept, MB'], rows))
} finally {
  await browser.close()
}
