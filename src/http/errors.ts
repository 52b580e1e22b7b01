/** The server answered with a status outside 200–299. */
export class HttpError extends Error {
  override name = 'HttpError'

  constructor(
    message: string,
    /** The HTTP status. */
    readonly status: number,
    /** The body: parsed if it is JSON, or else its text. */
    readonly body?: unknown,
    /** The response's headers. The retry rule reads Retry-After from them. */
    readonly headers?: Headers,
  ) {
    super(message)
  }
}

/** The server answered with success, but not with JSON that can be read for certain. */
export class ParseError extends Error {
  override name = 'ParseError'

  constructor(
    message: string,
    /** The HTTP status. */
    readonly status: number,
    /** The body's text, if it could be decoded. */
    readonly body?: unknown,
  ) {
    super(message)
  }
}

/** The body was longer than `maxBytes`. */
export class TooLargeError extends Error {
  override name = 'TooLargeError'

  constructor(
    message: string,
    /** The HTTP status. */
    readonly status: number,
  ) {
    super(message)
  }
}

interface Failure {
  code?: unknown
  message?: string
  cause?: Failure
}

/** Restates a failure of `fetch`, which in Node is a bare "fetch failed" with a hidden cause. */
export function networkError(target: string, cause: unknown): Error {
  const outer = cause as Failure | undefined
  const code = [outer?.code, outer?.cause?.code].find((code) => typeof code === 'string')
  // Only plain words are repeated, because other messages quote the whole URL or a header.
  const words = /^[a-z ./]+$/i.exec((outer?.cause ?? outer)?.message ?? '')?.[0]
  const reason = code ?? 'network error, CORS or invalid request'
  const message = `${target} failed: ${reason}${words ? ` (${words})` : ''}`
  return Object.assign(new TypeError(message), { code, cause })
}
