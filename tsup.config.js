import { readFile, writeFile } from 'node:fs/promises'
import { defineConfig } from 'tsup'

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    react: 'src/react.ts',
    autosave: 'src/autosave.ts',
    devtools: 'src/devtools.ts',
    query: 'src/query.ts',
  },
  format: ['esm', 'cjs'],
  target: 'es2020',
  // Without it, each CommonJS entry gets its own copy of the modules that they share.
  splitting: true,
  clean: true,
  // tsup sets `baseUrl`, which TypeScript 6 deprecates.
  dts: { compilerOptions: { ignoreDeprecations: '6.0' } },
  // A directive counts only at the top of a file, and the step to CommonJS puts code above it.
  async onSuccess() {
    for (const entry of ['dist/react.cjs', 'dist/devtools.cjs']) {
      await writeFile(entry, `'use client';\n${await readFile(entry, 'utf8')}`)
    }
  },
})
