// A browser fails a request with `keepalive` if the bodies of all such in flight would pass 64 KiB.

const LIMIT = 65_536

/** More than the boundary and the headers of one part of a form take, without its name. */
const PART_OVERHEAD = 500

/** Chromium counts a body until a task after its response has been read. This leaves it ample time. */
const RELEASE_DELAY = 100

/**
 * WebKit does not cancel an aborted request that has `keepalive`, and counts its body until the server
 * answers, which a page cannot see. By default, nginx gives up on its server after this long.
 */
const WEBKIT_ABORT_DELAY = 60_000

/** jsdom has WebKit's `navigator.vendor`, and Chromium its user agent, but neither has this function. */
const isWebKit = (): boolean => 'webkitConvertPointFromNodeToPage' in globalThis

let inFlight = 0

/**
 * Takes `keepalive` off a request that the browser has no room for. Call what it returns once the
 * request is over, with the response if one came.
 */
export function reserveKeepalive(init: RequestInit): (response: Response | undefined) => void {
  let size = init.keepalive && init.body ? sizeOf(init.body) : 0
  if (inFlight + size > LIMIT) {
    init.keepalive = false
    size = 0
  }
  inFlight += size

  const release = (): void => {
    inFlight -= size
  }
  return (response) => {
    if (size === 0) return
    if (init.signal?.aborted && isWebKit()) setTimeout(release, WEBKIT_ABORT_DELAY)
    // A Response that a test has made has no `url`. It took no room, and must leave no timer.
    else if (response?.url) setTimeout(release, RELEASE_DELAY)
    else release()
  }
}

/** A body that cannot be measured counts as too large, so it is sent without `keepalive`. */
function sizeOf(body: BodyInit): number {
  try {
    if (!(body instanceof FormData)) return new Blob([body as BlobPart]).size
    return Array.from(body.entries()).reduce(
      (sum, part) => sum + new Blob(part).size + PART_OVERHEAD,
      0,
    )
  } catch {
    // React Native's FormData has no `entries`, and its Blob takes no buffer.
    return Infinity
  }
}
