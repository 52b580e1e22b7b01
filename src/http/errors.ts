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

/**
 * Restates a failure of `fetch` itself. Node's message is a bare "fetch failed" with the code
 * hidden in its cause, and other messages quote the whole URL or a header, so none is repeated.
 */
export function networkError(target: string, cause: unknown): Error {
  const failure = cause as { code?: unknown; cause?: { code?: unknown } } | undefined
  const code = [failure?.code, failure?.cause?.code].find((code) => typeof code === 'string')
  const message = `${target} failed: ${code ?? 'network error, CORS or invalid request'}`
  return Object.assign(new TypeError(message), { code, cause })
}
