// Compiles every `ts` and `tsx` block of the README and the docs against the source.
//
// Each block is a module of its own. One that starts with a file name in a comment, such as
// `// store.ts`, can be imported under that name by the other blocks of its page. Another page imports
// it from `test/recipes`, which has a copy of each. The blocks of nextjs.md import the rest of its example.

import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

const given = process.argv.slice(2)
const docs = fs.readdirSync('docs').filter((name) => name.endsWith('.md'))
const pages = given.length > 0 ? given : ['README.md', ...docs.map((name) => `docs/${name}`)]

fs.mkdirSync('.cache', { recursive: true })
const root = fs.mkdtempSync('.cache/docs-')
let count = 0

try {
  for (const page of pages) {
    const markdown = fs.readFileSync(page, 'utf8')
    for (const block of markdown.matchAll(/^ *```(tsx?)\n(.*?)^ *```$/gms)) {
      const [, language, code] = block
      const line = markdown.slice(0, block.index).split('\n').length
      const name = /^ *\/\/ ([\w/.-]+\.tsx?)\n/.exec(code)?.[1] ?? `line-${line}.${language}`
      const file = path.join(root, page, name)
      fs.mkdirSync(path.dirname(file), { recursive: true })
      // The blank lines make the compiler's line numbers those of the page.
      fs.writeFileSync(file, '\n'.repeat(line) + code, { flag: 'wx' })
      count++
    }
    for (const [, name] of markdown.matchAll(/from '\.\/(\w+)'/g)) {
      for (const module of [`${name}.ts`, `${name}.tsx`]) {
        const [recipe, file] = [`test/recipes/${module}`, path.join(root, page, module)]
        if (fs.existsSync(recipe) && !fs.existsSync(file)) fs.copyFileSync(recipe, file)
      }
    }
    if (page === 'docs/nextjs.md') {
      fs.cpSync('example-next/lib', path.join(root, page, 'lib'), { recursive: true, force: false })
      // Next.js provides it.
      fs.writeFileSync(path.join(root, page, 'next.d.ts'), "declare module 'server-only'")
    }
  }

  const config = {
    extends: path.resolve('tsconfig.json'),
    compilerOptions: { moduleDetection: 'force' },
    include: ['.'],
  }
  fs.writeFileSync(path.join(root, 'tsconfig.json'), JSON.stringify(config))
  const compiler = 'node_modules/typescript/bin/tsc'
  const { status } = spawnSync(process.execPath, [compiler, '-p', root], { stdio: 'inherit' })
  console.log(
    `${count} code blocks in ${pages.length} pages ${status === 0 ? 'compile' : 'FAILED'}`,
  )
  process.exitCode = status ?? 1
} finally {
  fs.rmSync(root, { recursive: true })
}
