// withPostgrest.ts
import type { PostgrestSingleResponse } from '@supabase/postgrest-js'

export function rowsOf<Rows>({ data, error, status }: PostgrestSingleResponse<Rows>): Rows {
  if (!error) return data
  // With the status 0 no response came, and `error` is no body but a stack trace.
  throw Object.assign(new Error(error.message), status ? { status, body: error } : {})
}
