/** A failure that the client is told about. */
export class ApiError extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

export function toFailure(error: unknown): { status: number; body: { error: string } } {
  if (error instanceof ApiError) return { status: error.status, body: { error: error.message } }
  console.error(error)
  return { status: 500, body: { error: 'The server failed. Its log has the cause' } }
}
