// The names under which writes know an endpoint and its cache entries.

import { joinKey } from '../../base/keys'
import type { Site } from '../writes/updates'
import type { CacheEntry, Link, QueryApi } from './internals'

export function nameOf({ reducerPath }: QueryApi, endpointName: string): string {
  return `${reducerPath}/${endpointName}`
}

export function siteOf({ api }: Link, cacheKey: string, { endpointName }: CacheEntry): Site {
  const read = nameOf(api, endpointName)
  return { read, key: joinKey(read, cacheKey) }
}

/** The cache entries whose site passes a test, with their cache keys. */
export function entriesWhere(link: Link, test: (site: Site) => boolean): [string, CacheEntry][] {
  return Object.entries(link.entries()).filter(
    (row): row is [string, CacheEntry] => !!row[1] && test(siteOf(link, row[0], row[1])),
  )
}
