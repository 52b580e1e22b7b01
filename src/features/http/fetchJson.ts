import { isPlainObject } from '@reduxjs/toolkit'
import { checkingDepth } from '../../base/depth'
import { cacheOf } from '../../base/run/cache'
import { readBody, type OnProgress } from './body'
import { HttpError, networkError, opaqueError, ParseError, TooLargeError } from './errors'
import { reserveKeepalive } from './keepalive'
import { parseBody } from './parse'
import { withoutSecrets, withQuery, type Query } from './url'
import { warnOfIfMatch, warnOfRedirect } from './warnings'

/** All of `RequestInit`, and a few additions. */
export interface FetchJsonInit extends RequestInit {
  /**
   * An object or a `URLSearchParams`, encoded and added to the URL's query. An array repeats its
   * name; `null` and `undefined` are left out.
   */
  query?: Query | undefined
  /** Sent as the body, with its Content-Type. The method then defaults to POST. */
  json?: unknown
  /** Called in bytes when the headers arrive, then for each chunk. A handler's `progress` fits. */
  onProgress?: OnProgress | undefined
  /**
   * Called with the response before its body is read, whatever its status, for headers such as ETag
   * and Link. It must leave the body alone.
   */
  onResponse?: ((response: Response) => void) | undefined
  /** The longest body to read, in bytes after decompression. Default: 100,000,000. */
  maxBytes?: number | undefined
  /** As for `fetch`, but left off where the bodies in flight with it would pass a browser's 64 KiB. */
  keepalive?: boolean
  /** The `fetch` to use. Default: the global one. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined
}

/**
 * Fetches and parses JSON. An empty body gives `undefined`. `Result` is taken on trust.
 *
 * @throws `HttpError` for a status outside 200–299, `ParseError` for a body that is not JSON,
 * `TooLargeError` past `maxBytes`, and a `TypeError` when the network fails.
 */
export async function fetchJson<Result = unknown>(
  url: string | URL,
  options: FetchJsonInit = {},
): Promise<Result> {
  const {
    query,
    json,
    onProgress,
    onResponse,
    maxBytes = 100_000_000,
    fetch: send = fetch,
    ...init
  } = options
  // A Request has a `json` method, and keeps its fields where a spread does not find them.
  if (typeof json === 'function') {
    throw new TypeError('init must not be a Request, nor json a function')
  }
  if (typeof maxBytes !== 'number' || !(maxBytes >= 0)) {
    throw new TypeError('maxBytes must be a number from 0')
  }
  const href = typeof url === 'string' ? url : (url as Partial<URL> | undefined)?.href
  if (href === undefined) throw new TypeError('url must be a string or a URL')
  const address = withQuery(href, query ?? {})

  // fetch would send the text "[object Object]".
  if (isPlainObject(init.body) || Array.isArray(init.body)) {
    throw new TypeError('body must not be a plain object or an array. Give it as json')
  }

  const headers = copyHeaders(init.headers)
  if (!headers.has('accept')) headers.set('accept', 'application/json, */*')
  if (json !== undefined) {
    if (init.body) throw new TypeError('Give json or body, not both')
    init.method ??= 'POST'
    init.body = toBody(json)
    if (!headers.has('content-type')) headers.set('content-type', 'application/json')
  }

  const cache = cacheOf(init.signal)
  if (cache && isBrowser() && (init.method ?? 'GET').toUpperCase() === 'GET') init.cache ??= cache

  const target = `${init.method ?? 'GET'} ${withoutSecrets(href)}`
  const guard = async <Value>(step: () => Promise<Value>): Promise<Value> => {
    try {
      return await step()
    } catch (error) {
      throw init.signal?.aborted ? error : networkError(target, error)
    }
  }

  if (process.env.NODE_ENV !== 'production') warnOfIfMatch(target, headers)

  const release = reserveKeepalive(init)
  let response: Response | undefined
  try {
    response = await guard(() => send(address, { ...init, headers }))
    if (process.env.NODE_ENV !== 'production') warnOfRedirect(target, init, response)
    const { ok, status } = response
    if (status === 0) throw opaqueError(target, response.headers)
    onResponse?.(response)
    const answered = `${target} answered ${status}`

    const bytes = await readBody(response, maxBytes, guard, onProgress).catch((error: unknown) => {
      if (ok || init.signal?.aborted) throw error
      // A refusal whose body breaks off is still a refusal, not a network failure to be retried.
      return new Uint8Array()
    })
    if (!bytes) throw new TooLargeError(`${answered} with more than maxBytes (${maxBytes})`, status)

    const { body, problem } = parseBody(bytes, response.headers.get('content-type'))
    if (!ok) throw new HttpError(answered, status, body, response.headers)
    if (problem) throw new ParseError(`${answered} with ${problem}`, status, body)
    return body as Result
  } finally {
    release(response)
  }
}

/**
 * Elsewhere `cache` does harm: React Native's fetch adds the time to the URL, and Next.js throws
 * during a prerender. A web worker has `importScripts`.
 */
function isBrowser(): boolean {
  return ['document', 'importScripts'].some((name) => (globalThis as Record<string, unknown>)[name])
}

function copyHeaders(given: HeadersInit | undefined): Headers {
  try {
    return new Headers(given)
  } catch (cause) {
    // The platform's own message quotes the value, which may be a token.
    throw Object.assign(new TypeError('headers has a name or value that HTTP forbids'), { cause })
  }
}

function toBody(json: unknown): string {
  try {
    return JSON.stringify(json)
  } catch {
    // A replacer is slow, so it runs only now, to name the cause if the stack has overflowed.
    return JSON.stringify(json, checkingDepth('json'))
  }
}
