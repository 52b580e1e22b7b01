import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from '@jest/globals'

const read = (file: string) =>
  fs.readFileSync(path.join(__dirname, file), 'utf8').replace(/\r\n/g, '\n')

const modules = fs.readdirSync(__dirname).filter((name) => !name.includes('.test.'))

/** The blocks that begin with a file name, by that name. */
const blocks = ['recipes', 'http', 'migrating', 'time-limits'].flatMap((page) =>
  [...read(`../../docs/${page}.md`).matchAll(/^```ts\n(\/\/ (\w+\.ts)\n.*?)^```$/gms)].map(
    ([, code, name]) => ({ name, code }),
  ),
)

test('the docs show each recipe once, and no recipe that is not tested', () => {
  expect(blocks.map(({ name }) => name).sort()).toEqual([...modules].sort())
})

test.each(modules)('the docs show %s word for word', (module) => {
  expect(blocks.find(({ name }) => name === module)?.code).toBe(read(module))
})
