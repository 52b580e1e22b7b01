// Development only: requests that a proxy has spoilt, in ways that their outcome does not explain.

/** `fetchJson` knows no store, so each message is logged once for the whole program. */
const logged = /* @__PURE__ */ new Set<string>()

function warnOnce(message: string): void {
  if (logged.has(message)) return
  logged.add(message)
  console.warn(`redux-keep-latest: ${message}`)
}

/** `fetch` does not show which redirect it followed, so a harmless 303 or 308 is reported too. */
export function warnOfRedirect(target: string, init: RequestInit, response: Response): void {
  // Every other method survives a 301 and a 302.
  if (!response.redirected || init.method?.toUpperCase() !== 'POST' || init.redirect) return
  warnOnce(
    `${target} was redirected. After a 301 or 302, fetch sends a GET without the body, so nothing may have been stored. Correct the address, which may lack a slash at its end, and pass redirect: 'error'. If the redirect is meant, as a 303 or 308 may be, pass redirect: 'follow'.`,
  )
}

export function warnOfIfMatch(target: string, headers: Headers): void {
  const tags = headers.get('if-match')
  if (tags === '') {
    warnOnce(
      `${target} has an empty If-Match, which checks no version. Across origins, the server must list ETag in Access-Control-Expose-Headers.`,
    )
  } else if (tags && /(^|,\s*)W\//.test(tags)) {
    warnOnce(
      `${target} has a weak ETag (W/"…") in If-Match, which a server that follows the standard always answers with 412. A proxy such as nginx weakens the ETag of what it compresses. Send a version field of the record instead (see docs/editing.md).`,
    )
  }
}
