// Compares the built package's public names and types with api.txt, so that a break shows in a
// diff. `npm run api -- --write` accepts a change.

import fs from 'node:fs'
import ts from 'typescript'

const entries = {
  'redux-keep-latest': 'dist/index.d.ts',
  'redux-keep-latest/react': 'dist/react.d.ts',
  'redux-keep-latest/autosave': 'dist/autosave.d.ts',
  'redux-keep-latest/devtools': 'dist/devtools.d.ts',
  'redux-keep-latest/query': 'dist/query.d.ts',
}
const program = ts.createProgram(Object.values(entries), {
  module: ts.ModuleKind.Preserve,
  types: [],
})
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

const exported = Object.entries(entries).map(([name, file]) => {
  const entry = checker.getSymbolAtLocation(program.getSourceFile(file))
  const names = checker.getExportsOfModule(entry).map((symbol) => `  ${symbol.name}`)
  return [`${name} exports`, ...names.sort()].join('\n')
})

const declarations = program
  .getSourceFiles()
  .filter(({ fileName }) => !fileName.includes('node_modules'))
  .flatMap((file) =>
    file.statements
      .filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node))
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, file)),
  )
  .sort()

const leak = declarations.find((declaration) => /\bany\b/.test(declaration))
if (leak) throw new Error(`A public type contains any:\n${leak}`)

const listing = `${[...exported, ...declarations].join('\n\n')}\n`
if (process.argv.includes('--write')) {
  fs.writeFileSync('api.txt', listing)
} else if (listing !== fs.readFileSync('api.txt', 'utf8')) {
  throw new Error(
    'The public API differs from api.txt. Run `npm run api -- --write`, and read the diff.',
  )
}
console.log(`api.txt lists the ${declarations.length} declarations of the build`)
