// RTK Query's optimistic recipes beside `fromApi`: `npm run build && node bench/optimistic.js`. It prints
// Markdown. The clock, the user and the network are synthetic, so each run gives the same figures.

import { number, print, table } from './report/markdown.js'
import { median, percentile } from './report/statistics.js'
import { createRandom } from './typing/random.js'
import { range } from './workloads/range.js'

process.env = { ...process.env, NODE_ENV: 'production' }
const { contenders } = await import('./optimistic/contenders.js')
const { createMix } = await import('./optimistic/mix.js')
const { play } = await import('./optimistic/play.js')

const RUNS = Number(process.env.RUNS ?? 200)

/** The median milliseconds between two writes. */
const users = { calm: 2000, quick: 400 }

const rows = []
for (const [user, gap] of Object.entries(users)) {
  const random = createRandom(1)
  const mixes = range(RUNS).map(() => createMix(random, gap))
  for (const [name, contender] of Object.entries(contenders)) {
    const runs = []
    for (const mix of mixes) runs.push(await play(mix, contender))
    const share = (fault) => `${number((100 * runs.filter((run) => run[fault]).length) / RUNS)}%`
    const lags = runs.flatMap((run) => run.lags)
    rows.push([
      user,
      name,
      share('hadWrongScreen'),
      share('hasWrongServer'),
      number(median(lags)),
      number(percentile(lags, 0.95)),
      number(median(runs.map((run) => run.lastSaved))),
    ])
  }
}

print(
  '# Optimistic writes over RTK Query',
  `${RUNS} seeded runs for each row. Times are in milliseconds.`,
  table(
    ['user', 'writes by', 'wrong screen', 'wrong server', 'theirs shows', 'p95', 'all saved'],
    rows,
    { labels: 2 },
  ),
)
