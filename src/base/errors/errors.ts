import { isPlain } from '@reduxjs/toolkit'
import { bodyPaths, find, isCutOff, errorPaths, withoutRequest } from './clients'
import { retryAfter } from './retryAfter'

/** Why a request did not succeed, as plain data that is safe to keep in the store. */
export interface RequestError {
  /** `TimeoutError`, `AbortError`, `QueueFullError`, or the name of the handler's own error. */
  name: string
  message: string
  stack?: string
  /** The error's code, or else its cause's, such as `ECONNREFUSED`. */
  code?: string
  /** The HTTP status, if a response came. A success whose body broke off has none. */
  status?: number
  /** The response's body, if the transport had read it. */
  body?: unknown
  /**
   * The wait that the response asked for, in milliseconds and at most an hour. It comes from
   * Retry-After, or on a 429 without one, from RateLimit-Reset or X-RateLimit-Reset.
   */
  retryAfter?: number
}

/** Describes any thrown value. */
export function serializeError(thrown: unknown): RequestError {
  const text = (paths: string[]): string | undefined =>
    find(thrown, paths, (value) => (typeof value === 'string' ? value : undefined))

  const said =
    Object(thrown) === thrown ? (text(errorPaths.message) ?? 'The request failed') : String(thrown)
  const message = withoutRequest(thrown, said)
  const code = text(errorPaths.code)
  const status = find(thrown, errorPaths.status, (value) =>
    typeof value === 'number' ? value : undefined,
  )

  const error = {
    name: text(['name']) ?? 'Error',
    message,
    stack: text(['stack'])?.replace(said, () => message),
    code,
    // A success whose body broke off is a failure of the network, as it is with `fetch`.
    status: status && status < 300 && isCutOff(thrown, code, said) ? undefined : status,
    body: find(thrown, bodyPaths(thrown), (value): unknown =>
      isPlain(value) ? JSON.parse(JSON.stringify(value)) : undefined,
    ),
    retryAfter: find(thrown, errorPaths.headers, (headers) => retryAfter(headers, status)),
  }
  // This leaves out the fields that are undefined.
  return JSON.parse(JSON.stringify(error)) as RequestError
}

/** Makes a real Error, with a stack, for the places where one is thrown. */
export function toError({ name, message }: RequestError): Error {
  return Object.assign(new Error(message), { name })
}
