// Keeps the manual short enough to read. Words are counted as `wc -w` does, code included.

import fs from 'node:fs'

const docs = fs.readdirSync('docs').filter((name) => name.endsWith('.md'))

/** What it takes to build the usual screens, from a live search to a login. */
const guides = ['live-search', 'pagination', 'polling', 'uploads', 'writing', 'editing', 'login']

const budgets = [
  ['The README', 1400, []],
  ['With the guides to the usual screens', 8000, guides.map((name) => `docs/${name}.md`)],
  ['With all of docs/', 26_000, docs.map((name) => `docs/${name}`)],
]

for (const [label, budget, pages] of budgets) {
  const text = ['README.md', ...pages].map((page) => fs.readFileSync(page, 'utf8')).join('\n')
  const count = text.match(/\S+/g).length
  console.log(`${label}: ${count} words of ${budget}${count > budget ? ', OVER BUDGET' : ''}`)
  if (count > budget) process.exitCode = 1
}
