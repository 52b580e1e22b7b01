import { isPlain } from '@reduxjs/toolkit'

/** Why a request did not succeed, as plain data that is safe to keep in the store. */
export interface RequestError {
  /** `TimeoutError`, `AbortError`, `QueueFullError`, or the name of the handler's own error. */
  name: string
  message: string
  stack?: string
  /** The error's code, or else its cause's, such as `ECONNREFUSED`. */
  code?: string
  /** The HTTP status, if a response came. */
  status?: number
  /** The response's body, if the transport had read it. */
  body?: unknown
}

/** The places where fetchJson, axios, ky and RTK Query put the facts of a failure. */
export interface TransportError extends Partial<Record<keyof RequestError, unknown>> {
  data?: unknown
  error?: unknown
  headers?: ResponseHeaders
  cause?: { code?: unknown }
  response?: { status?: unknown; data?: unknown; headers?: ResponseHeaders }
}

interface ResponseHeaders {
  get?(name: string): unknown
}

/**
 * Describes any thrown value. It goes by shape, because an error from another realm (an iframe, a
 * Jest sandbox) fails `instanceof`.
 */
export function serializeError(thrown: unknown): RequestError {
  const error: RequestError = { name: 'Error', message: 'The request failed' }
  const keep = (field: keyof RequestError, type: string, ...candidates: unknown[]): void => {
    const value = candidates.find((candidate) => typeof candidate === type)
    if (value !== undefined) Object.assign(error, { [field]: value })
  }

  try {
    const source = (
      Object(thrown) === thrown ? thrown : { message: String(thrown) }
    ) as TransportError
    keep('name', 'string', source.name)
    keep('message', 'string', source.message, source.error)
    keep('stack', 'string', source.stack)
    keep('code', 'string', source.code, source.cause?.code, source.status)
    keep('status', 'number', source.status, source.response?.status)

    const body = source.body !== undefined ? source.body : (source.response?.data ?? source.data)
    if (body !== undefined && isPlain(body)) error.body = JSON.parse(JSON.stringify(body))
  } catch {
    // A getter that throws, or a cyclic body, costs only the fields that were not yet read.
  }
  return error
}

/** Makes a real Error, with a stack, for the places where one is thrown. */
export function toError({ name, message }: RequestError): Error {
  return Object.assign(new Error(message), { name })
}
