import { number, print, table } from '../report/markdown.js'
import { mean, percentile } from '../report/statistics.js'
import { drawSearches, networks, typist } from '../typing/searches.js'
import { simulate } from '../typing/simulate.js'

const SEARCHES = 1000
const SEED = 12_345

/** The first is the default, which the others are held against. */
const variants = [
  { policy: 'keepLatest' },
  { policy: 'keepLatest', preemptAfter: 1000 },
  { policy: 'keepLatest', debounce: 150 },
  { policy: 'keepLatest', debounce: 150, preemptAfter: 1000 },
  { policy: 'takeLatest' },
  { policy: 'takeLatest', debounce: 150 },
  { policy: 'takeLeading' },
  { policy: 'enqueue' },
]

const percent = (share) => `${number(share * 100, 1)}%`

const waitFor = (result, share) => ({
  of: (seen) =>
    percentile(
      seen.map((one) => one[result]),
      share,
    ),
  show: (ms) => (ms === Infinity ? 'never' : `${number(ms)} ms`),
})

/** Less is better in each. */
const figures = Object.entries({
  'requests sent': { of: (seen) => mean(seen.map(({ sent }) => sent)), show: (n) => number(n, 1) },
  'first result, median': waitFor('first', 0.5),
  'first result, p95': waitFor('first', 0.95),
  'final result, median': waitFor('final', 0.5),
  'final result, p95': waitFor('final', 0.95),
  'no final result': {
    of: (seen) => mean(seen.map(({ final }) => (final === Infinity ? 1 : 0))),
    show: percent,
  },
}).map(([name, figure]) => ({ name, ...figure }))

function labelOf({ policy, ...settings }) {
  const parts = [policy, ...Object.entries(settings).map(([name, ms]) => `${name}: ${ms}`)]
  return parts.map((part) => `\`${part}\``).join(', ')
}

/** Each figure on which another policy beats plain `keepLatest`, with the best such policy. */
function losses([plain, ...others]) {
  const rivals = others.filter(({ settings }) => settings.policy !== 'keepLatest')
  return figures.flatMap(({ name, show }, column) => {
    const best = rivals.reduce((a, b) => (b.values[column] < a.values[column] ? b : a))
    const [ours, theirs] = [plain, best].map(({ values }) => values[column])
    if (theirs >= ours || show(theirs) === show(ours)) return []
    return `- ${name}: ${show(ours)}, against ${show(theirs)} for ${labelOf(best.settings)}`
  })
}

export default async function typing() {
  print(
    '## Typing',
    `The typing and the networks are synthetic; the middleware is the real one, on a fake clock, with its default timeout and no retry. ` +
      `${number(SEARCHES)} searches (seed ${SEED}) of ${typist.fewest} to ${typist.most} keystrokes, a median of ${typist.gap} ms apart, ` +
      `or ${typist.pause} ms for ${percent(typist.hesitates)} of them. A request is never slowed by another, so sending more costs nothing here.`,
    'Requests are the mean for a search. The first result is timed from the first keystroke, and may be for part of the text. ' +
      'The final result is that of the whole text, timed from the last keystroke.',
  )

  for (const [name, network] of Object.entries(networks)) {
    const searches = drawSearches(network, SEARCHES, SEED)
    const rows = []
    for (const settings of variants) {
      const seen = await simulate(searches, settings)
      rows.push({ settings, values: figures.map((figure) => figure.of(seen)) })
    }

    print(
      `### A ${name} network`,
      `Log-normal latency with a median of ${network.latency} ms and σ ${network.sigma}. ` +
        `${percent(network.fails)} of requests fail and ${percent(network.hangs)} hang.`,
      table(
        ['settings', ...figures.map((figure) => figure.name)],
        rows.map(({ settings, values }) => [
          labelOf(settings),
          ...values.map((value, column) => figures[column].show(value)),
        ]),
      ),
      'Where plain `keepLatest` loses to another policy:',
      losses(rows).join('\n') || 'Nowhere.',
    )
  }
}
