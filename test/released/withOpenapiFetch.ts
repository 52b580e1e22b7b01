// withOpenapiFetch.ts
type Result<Data> = { data?: Data; error?: unknown; response: Response }

export function dataOf<Data>({ data, error, response }: Result<Data>): Data {
  if (response.ok) return data as Data
  throw Object.assign(new Error(`The server answered ${response.status}`), {
    response,
    body: error,
  })
}
