// The data of an infinite query. All is pure.

import { isEqual } from '../../base/equal'
import type { Direction } from './internals'

export interface Pages {
  pages: unknown[]
  pageParams: unknown[]
}

export function hasPages(data: unknown): data is Pages {
  return !!(data as Partial<Pages> | undefined)?.pages?.length
}

/** The index of the page that a fetch in this direction has added. */
export function newIndex({ pages }: Pages, direction: Direction): number {
  return direction === 'forward' ? pages.length - 1 : 0
}

export function withPage(data: Pages, index: number, page: unknown): Pages {
  return { ...data, pages: data.pages.map((old, at) => (at === index ? page : old)) }
}

/**
 * RTK Query adds a new page to those that were on the screen when its fetch began, with the writes of
 * that moment in them. This puts the pages of `base` in their place.
 */
export function withOldPages(result: Pages, index: number, base: Pages): Pages {
  const pages = result.pageParams.map((param, at) => {
    const old = at === index ? -1 : base.pageParams.findIndex((other) => isEqual(other, param))
    return old < 0 ? result.pages[at] : base.pages[old]
  })
  return { ...result, pages }
}

/** Lets `apply` see and change only the pages with these parameters, which follow one another. */
export function applyToPages(
  data: Pages,
  params: unknown[],
  apply: (data: Pages) => unknown,
): Pages {
  const isMeant = data.pageParams.map((param) => params.some((other) => isEqual(other, param)))
  const [from, to] = [isMeant.indexOf(true), isMeant.lastIndexOf(true) + 1]
  if (from < 0) return data
  const part = { pages: data.pages.slice(from, to), pageParams: data.pageParams.slice(from, to) }
  const changed = apply(part) as Pages
  const join = (field: keyof Pages): unknown[] => [
    ...data[field].slice(0, from),
    ...changed[field],
    ...data[field].slice(to),
  ]
  return { pages: join('pages'), pageParams: join('pageParams') }
}
