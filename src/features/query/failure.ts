import { errorPaths, find } from '../../base/errors/clients'
import { serializeError } from '../../base/errors/errors'
import type { ThunkAction } from './internals'

/** The values of `status` for which `fetchBaseQuery` had no whole, usable response. */
const transportCodes = ['FETCH_ERROR', 'TIMEOUT_ERROR', 'PARSING_ERROR']

/** Makes an error like `fetchJson`'s from a `rejected` action. Its `cause` is RTK Query's own error. */
export function toFailure({ payload, error, meta }: ThunkAction): Error {
  const response = meta.baseQueryMeta?.response
  // A thunk that has thrown, or was aborted, has only a serialised error.
  const isThrown = !meta.rejectedWithValue && !response
  const cause = isThrown ? error : payload
  const { name, message, code, status: ownStatus } = serializeError(cause ?? {})
  const isTransport = transportCodes.includes(code ?? '')
  const status = statusOf(response?.status, ownStatus, isTransport || !cause)
  const isHttpError = name === 'Error' && status !== undefined && status >= 400

  return Object.assign(new Error(message), {
    name: isHttpError ? 'HttpError' : name,
    cause,
    code,
    status,
    body: isThrown ? undefined : bodyOf(cause, isTransport),
    headers: response?.headers ?? find(cause, errorPaths.headers),
  })
}

/**
 * The response comes first, since `transformErrorResponse` may have dropped or replaced the status.
 *
 * @param mayBeCutOff A success whose body broke off is a failure of the network, and has no status.
 */
function statusOf(
  sent: unknown,
  own: number | undefined,
  mayBeCutOff: boolean,
): number | undefined {
  if (typeof sent !== 'number') return own
  return sent >= 300 ? sent : (own ?? (mayBeCutOff ? undefined : sent))
}

function bodyOf(error: unknown, isTransport: boolean): unknown {
  const data = find(error, ['data'])
  // `fetchBaseQuery` gives an empty text for a body that it could not read.
  if (isTransport) return data || undefined
  return 'data' in Object(error) ? data : error
}
