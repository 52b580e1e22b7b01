// The tables of docs/figures.md and bench/README.md. Sections fill in their cells, and the run
// prints them at its end.

import { print, table } from './markdown.js'

/** @param {string[]} labels The headings of the columns that name a row. */
function createSummary(...labels) {
  /** @type {Map<string, { names: string[], cells: Record<string, string> }>} */
  const rows = new Map()

  return {
    /**
     * @param {string[]} names One for each label.
     * @param {Record<string, string>} cells By heading. They join those that the row has.
     */
    add(names, cells) {
      const id = names.join()
      rows.set(id, { names, cells: { ...rows.get(id)?.cells, ...cells } })
    },
    print() {
      if (rows.size === 0) return
      const all = [...rows.values()]
      const headings = [...new Set(all.flatMap(({ cells }) => Object.keys(cells)))]
      const body = all.map(({ names, cells }) => [
        ...names,
        ...headings.map((heading) => cells[heading] ?? ''),
      ])
      print(table([...labels, ...headings], body, { labels: labels.length }))
    },
  }
}

export const summaries = {
  typing: createSummary('network', 'settings'),
  peers: createSummary('contender'),
  browser: createSummary('work'),
  selectors: createSummary('selector calls'),
  flat: createSummary('operation'),
  sizes: createSummary('import'),
}
