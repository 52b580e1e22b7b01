// When a request gives its share of the keepalive limit back, and bodies that cannot be measured.

import { afterEach, describe, expect, jest, test } from '@jest/globals'
import { fetchJson } from 'redux-keep-latest'
import { withFakeClock } from '../../support/clock'

withFakeClock()

const large = 'x'.repeat(40_000)
const fromNetwork = (status: number) =>
  Object.defineProperty(new Response(null, { status }), 'url', { value: 'https://app.test/note' })

/** Returns what `fetch` was given. */
async function send(body: unknown, response = new Response()) {
  const fetch = jest.fn(async (_url: string, _init: RequestInit) => response)
  const init = { method: 'PUT', body: body as BodyInit, keepalive: true, fetch }
  await fetchJson('/note', init).catch(() => undefined)
  return fetch.mock.calls[0]?.[1]
}

test.each([204, 200, 503])(
  'the room is free 100 ms after a %i from the network',
  async (status) => {
    await send(large, fromNetwork(status))
    jest.advanceTimersByTime(99)
    expect(await send(large)).toMatchObject({ keepalive: false })
    expect(await send('small')).toMatchObject({ keepalive: true })
    jest.advanceTimersByTime(1)
    expect(await send(large)).toMatchObject({ keepalive: true })
  },
)

test("no timer is left by a test's own Response, or by a request that took no room", async () => {
  await send(large)
  await send(undefined, fromNetwork(204))
  await send(large + large, fromNetwork(204))
  expect(jest.getTimerCount()).toBe(0)
})

describe('after an abort', () => {
  const webKit = { webkitConvertPointFromNodeToPage: () => undefined }
  afterEach(() => void Reflect.deleteProperty(globalThis, 'webkitConvertPointFromNodeToPage'))

  async function sendAndAbort() {
    const controller = new AbortController()
    const fetch = async () => {
      controller.abort()
      throw new Error('Aborted')
    }
    const init = { method: 'PUT', body: large, keepalive: true, signal: controller.signal, fetch }
    await expect(fetchJson('/note', init)).rejects.toThrow('Aborted')
  }

  test('the room is free at once', async () => {
    await sendAndAbort()
    expect(await send(large)).toMatchObject({ keepalive: true })
  })

  test('WebKit goes on with the request, so there the room is free after a minute', async () => {
    Object.assign(globalThis, webKit)
    await sendAndAbort()
    jest.advanceTimersByTime(59_999)
    expect(await send(large)).toMatchObject({ keepalive: false })
    jest.advanceTimersByTime(1)
    expect(await send(large)).toMatchObject({ keepalive: true })
    expect(jest.getTimerCount()).toBe(0)
  })
})

describe('on React Native', () => {
  const { Blob, FormData } = globalThis
  afterEach(() => void Object.assign(globalThis, { Blob, FormData }))

  class FormWithoutIterator {
    getParts = () => [{ fieldName: 'photo', uri: 'file:///photo.jpg' }]
  }
  function BlobWithoutBuffers() {
    throw new Error("Creating blobs from 'ArrayBuffer' and 'ArrayBufferView' are not supported")
  }

  test.each([
    ['a form', { FormData: FormWithoutIterator }, new FormWithoutIterator()],
    ['a buffer', { Blob: BlobWithoutBuffers }, new Uint8Array(3)],
    ['a text, with neither class', { Blob: undefined, FormData: undefined }, 'text'],
  ])('%s is sent, and takes no room', async (_, globals, body) => {
    Object.assign(globalThis, globals)
    expect((await send(body))?.body).toBe(body)
    Object.assign(globalThis, { Blob, FormData })
    expect(await send('x'.repeat(65_536))).toMatchObject({ keepalive: true })
  })
})
