import { serializeError } from '../base/errors/errors'
import type { ClosingAction } from '../core/actions/lifecycle'

/** Whether a request ended in a 4xx that time will not cure, or in its handler's own refusal. */
export function isRefusal(action: ClosingAction): boolean {
  if (!('error' in action)) return false
  const isOwn = action.meta.rejectedWithValue
  const { status, retryAfter } = isOwn ? serializeError(action.payload) : action.error
  if (!status) return isOwn
  // The server has said when to come back. But no wait cures a 401, and a retry could go out as another user.
  if (retryAfter !== undefined && status !== 401) return false
  return status >= 400 && status < 500 && status !== 408 && status !== 429
}
