// withSuperagent.ts
import type { Request } from 'superagent'

export async function send<Result>(request: Request, signal: AbortSignal): Promise<Result> {
  if (signal.aborted) throw signal.reason
  // Returns nothing, or Node would take the request for a promise and report its rejection.
  signal.addEventListener('abort', () => void request.abort())
  return (await request).body
}
