type QueryValue = string | number | bigint | boolean | null | undefined

/** Query parameters. An array repeats its name; `null` and `undefined` are left out. */
export type Query = Record<string, QueryValue | readonly QueryValue[]>

/** Works on the text, because `URL` refuses a relative address and React Native's is partial. */
export function withQuery(url: string, query: Query): string {
  // The entries of a URLSearchParams or a Map are not its fields, and would be lost unnoticed.
  if (typeof query !== 'object' || Symbol.iterator in query) {
    throw new TypeError('query must be a plain object')
  }
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => {
      if (Object(value) === value) throw new TypeError(`query.${name} must not be an object`)
      return value === null || value === undefined ? [] : `${encode(name)}=${encode(String(value))}`
    }),
  )
  if (pairs.length === 0) return url

  return url.replace(/^[^#]*/, (base) => {
    const separator = !base.includes('?') ? '?' : /^[^?]*\?$|&$/.test(base) ? '' : '&'
    return base + separator + pairs.join('&')
  })
}

function encode(text: string): string {
  // Half an emoji, as `slice` can leave it, makes encodeURIComponent throw.
  return encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, '\ufffd'))
}

/** The address without what may be secret: its query, fragment and credentials. */
export function withoutSecrets(url: string): string {
  // What follows a colon and is no port is a password, even with an unescaped "/", "?" or "#".
  const credentials = /\/\/([^/?#]*|[^/?#:[]*:(?!\d+[/?#])[^@]*)@/
  return url.replace(credentials, '//').replace(/[?#].*/s, '')
}
