// How long a response asks its client to wait.

/** A wrong header, or a wrong clock, must not stop the saves and polls of a page for days. */
const LONGEST_WAIT = 3_600_000

/** July 2017 as a Unix time. No server means so many seconds as a wait. */
const FIRST_UNIX_TIME = 1.5e9

/** When a rate limit ends. Servers send these with every status, so they count only on a 429. */
const resetHeaders = ['ratelimit-reset', 'x-ratelimit-reset', 'x-rate-limit-reset']

/** The milliseconds to wait, up to an hour, or `undefined` if no valid header asks for a wait. */
export function retryAfter(headers: unknown, status: number | undefined): number | undefined {
  const waitIn = (name: string): number => parseWait(readHeader(headers, name))
  let ms: number | undefined = waitIn('retry-after')
  // A reset that has passed is rounded down, or read by a fast clock. Taken as a wait of 0, it
  // would replace the back-off, and the retries would follow each other with no pause.
  if (isNaN(ms)) ms = status === 429 ? resetHeaders.map(waitIn).find((wait) => wait > 0) : undefined
  return ms && Math.min(Math.max(Math.round(ms), 0), LONGEST_WAIT)
}

/** `headers` is a `Headers`, or a plain object whose names may have capitals. */
function readHeader(headers: unknown, name: string): string {
  const value: unknown =
    (headers as Partial<Headers>).get?.(name) ??
    Object.entries(headers as object).find(([key]) => key.toLowerCase() === name)?.[1]
  return String([value].flat()[0]).trim()
}

/** Reads seconds, a Unix time in seconds or milliseconds, or a date. Anything else gives NaN. */
function parseWait(header: string): number {
  // A header that both the server and its proxy have set arrives as "3, 3".
  const number = Number(/^\d+(\.\d+)?(?=, |$)/.exec(header)?.[0])
  if (number < FIRST_UNIX_TIME) return number * 1000
  const time = number < FIRST_UNIX_TIME * 1000 ? number * 1000 : number
  return (time || parseDate(header)) - Date.now()
}

function parseDate(header: string): number {
  // The asctime form, "Sun Nov  6 08:49:37 1994", is in GMT without saying so.
  const zoned = header.replace(/:\d\d \d{4}$/, '$& GMT')
  // Date.parse finds a date in almost anything, "-5" included, so ask for a time with a zone.
  return /:\d\d[ .\d]*(GMT|UTC|Z|[+-]\d\d)/.test(zoned) ? Date.parse(zoned) : NaN
}
