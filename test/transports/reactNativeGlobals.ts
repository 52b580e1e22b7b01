// Importing this reduces the test file's globals to what React Native offers.

import { AbortController, AbortSignal } from 'abort-controller/dist/abort-controller.js'

const node = { fetch, AbortController: globalThis.AbortController }

/** Like a fetch built on XMLHttpRequest, it resolves with the whole body and has no stream. */
async function bufferingFetch(url: string, { signal, ...init }: RequestInit) {
  const controller = new node.AbortController()
  signal?.addEventListener('abort', () => controller.abort())
  try {
    const response = await node.fetch(url, { ...init, signal: controller.signal })
    const bytes = await response.arrayBuffer()
    const { ok, status, headers } = response
    return { ok, status, headers, arrayBuffer: async () => bytes }
  } catch {
    throw signal?.aborted
      ? Object.assign(new Error('Aborted'), { name: 'AbortError' })
      : new TypeError('Network request failed')
  }
}

for (const name of [
  'DOMException',
  'ReadableStream',
  'structuredClone',
  'TextDecoder',
  'TextEncoder',
  'URL',
  'URLSearchParams',
]) {
  Reflect.deleteProperty(globalThis, name)
}
Object.assign(globalThis, { AbortController, AbortSignal, fetch: bufferingFetch })
