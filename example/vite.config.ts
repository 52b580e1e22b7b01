import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { manualPlugin } from './server/manual.ts'
import { apiPlugin } from './server/plugin.ts'

const port = process.env.PORT?.trim() || '5173'
if (!/^\d+$/.test(port) || Number(port) > 65_535) {
  throw new Error(`PORT must be a whole number up to 65535, not "${port}"`)
}

const source = (path: string): string => fileURLToPath(new URL(`../src/${path}`, import.meta.url))

export default defineConfig({
  plugins: [react(), apiPlugin(), manualPlugin()],
  resolve: {
    // An app that has installed the package needs no alias.
    alias: {
      'redux-keep-latest/autosave': source('autosave.ts'),
      'redux-keep-latest/devtools': source('devtools.ts'),
      'redux-keep-latest/query': source('query.ts'),
      'redux-keep-latest/react': source('react.ts'),
      'redux-keep-latest': source('index.ts'),
    },
  },
  server: { host: '127.0.0.1', port: Number(port), strictPort: true },
})
