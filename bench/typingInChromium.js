// Types searches into Chromium against a real server, and simulates the same ones beside it:
// `node bench/typingInChromium.js [network…]`, after `npm run build` and `npm --prefix bench ci`.
// It needs Chromium, on PATH or in CHROMIUM_PATH, and takes about two minutes for each network.
// SEARCHES sets their number, and LIBRARY names the `dist` folder of another build for the page.

import { join, resolve } from 'node:path'
import { buildSync } from 'esbuild'
import { launchChromium } from './chromium.js'
import { describeHardware } from './report/hardware.js'
import { number, print, table } from './report/markdown.js'
import { mean, median, percentile } from './report/statistics.js'
import { labelOf, percent, SEED, wait } from './report/typing.js'
import { drawSearches, networks } from './typing/searches.js'
import { simulate } from './typing/simulate.js'
import { typeInBrowser } from './typing/typeInBrowser.js'

const { LIBRARY = join(import.meta.dirname, '../dist'), SEARCHES = 120 } = process.env

/** The searches of one variant are shared among tabs that type at the same time. */
const SEARCHES_PER_TAB = 30

const overtaking = { policy: 'keepLatest', overtakeAfter: 250 }
const variants = [
  overtaking,
  { ...overtaking, isHedged: true },
  { policy: 'takeLatest', debounce: 300 },
]

const known = Object.keys(networks).filter((name) => !networks[name].isSerial)
const names = process.argv.length > 2 ? process.argv.slice(2) : ['slow', 'lossy', 'cold']
for (const name of names) {
  if (!known.includes(name)) throw new Error(`No network "${name}". There are: ${known.join(', ')}`)
}

const [{ text: script }] = buildSync({
  entryPoints: [join(import.meta.dirname, 'typing/page.js')],
  alias: {
    'redux-keep-latest': resolve(LIBRARY, 'index.js'),
    'redux-keep-latest/react': resolve(LIBRARY, 'react.js'),
    // A build in another folder must not bring a second React.
    ...Object.fromEntries(['react', 'react-redux'].map((name) => [name, name])),
  },
  define: { 'process.env.NODE_ENV': '"production"' },
  bundle: true,
  write: false,
}).outputFiles

/** @param {import('./typing/simulate.js').Experience[]} seen */
function figuresOf(seen) {
  const finals = seen.map(({ final }) => final)
  return [
    number(mean(seen.map(({ sent }) => sent)), 1),
    wait(median(seen.map(({ first }) => first))),
    wait(median(finals)),
    wait(percentile(finals, 0.95)),
    percent(mean(finals.map((ms) => Number(ms === Infinity)))),
  ]
}

/** The same searches, with each key at the time when it reached the page, and each answer `ms` later. */
const asTyped = (visits, typed, ms) =>
  visits.map((visit, tab) =>
    visit.map((keystrokes, search) =>
      keystrokes.map(({ fates }, key) => ({
        at: typed[tab * SEARCHES_PER_TAB + search].typedAt[key],
        fates: fates.map((fate) => ({ ...fate, latency: fate.latency + ms })),
      })),
    ),
  )

/** One at a time, and with no tab at work, because `simulate` takes over the process's timers. */
async function simulateAll(visits, variant, network) {
  const seen = []
  for (const visit of visits) seen.push(...(await simulate(visit, variant, network)))
  return seen
}

async function measure(browser, name) {
  const network = networks[name]
  const searches = drawSearches(network, Number(SEARCHES), SEED)
  const visits = []
  while (searches.length > 0) visits.push(searches.splice(0, SEARCHES_PER_TAB))

  const typeAll = (variant) =>
    Promise.all(visits.map((visit) => typeInBrowser(browser, script, visit, variant)))
  const typed = (await Promise.all(variants.map(typeAll))).map((seen) => seen.flat())

  // With `overtaking`, the first result takes the first request's latency and what the browser adds.
  const ideal = await simulateAll(visits, overtaking, network)
  const added = typed[0].map(({ first }, index) => first - ideal[index].first)
  const overhead = Math.round(median(added.filter(Number.isFinite)))

  const rows = []
  for (const [index, variant] of variants.entries()) {
    const sources = {
      Chromium: typed[index],
      simulated: await simulateAll(visits, variant, network),
      [`replayed, ${overhead} ms later`]: await simulateAll(
        asTyped(visits, typed[index], overhead),
        variant,
        network,
      ),
    }
    for (const [source, seen] of Object.entries(sources)) {
      rows.push([name, labelOf(variant), source, ...figuresOf(seen)])
    }
  }
  return rows
}

const columns = ['network', 'settings', 'source', 'sent', 'first', 'final', 'p95', 'never']
const browser = await launchChromium()
try {
  print(
    '# Typing in Chromium',
    describeHardware(),
    `Chromium ${browser.version()}, ${SEARCHES} searches. The replay is a simulation with the keys' real times, which delays each answer by the median time that the browser added to a first result.`,
  )
  for (const name of names) print(table(columns, await measure(browser, name), { labels: 3 }))
} finally {
  await browser.close()
}
