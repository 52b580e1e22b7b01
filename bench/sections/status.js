import { contenders } from '../contenders/index.js'
import { number, print, spread, table, times, verdict } from '../report/markdown.js'
import { median } from '../report/statistics.js'
import { sampleRounds } from '../sample.js'

const ROUNDS = 3
const SIZES = [
  { keys: 100, requests: 3000 },
  { keys: 1000, requests: 500 },
]

export default function status() {
  const names = ['slice', 'query']
  const results = SIZES.map((size) => {
    const figures = sampleRounds('status', names, ROUNDS, size)
    const [ours, theirs] = names.map((name) => figures(name, 'micros'))
    return { keys: size.keys, ours, theirs, ratio: median(ours) / median(theirs) }
  })

  print(
    '## Many keys, with the slice',
    `µs per request, one after another, in a store that holds the status and result of every key. ${ROUNDS} rounds. ` +
      'RTK Query does more: it also keeps tags, subscriptions and the lifetime of each entry.',
    table(
      ['keys', ...names.map((name) => contenders[name].label), 'ratio'],
      results.map(({ keys, ours, theirs, ratio }) => [
        number(keys),
        spread(ours),
        spread(theirs),
        times(ratio),
      ]),
    ),
    verdict(
      'faster than RTK Query at each size',
      results.map(({ ratio }) => times(ratio)).join(' and '),
      results.every(({ ratio }) => ratio < 1),
    ),
  )
}
