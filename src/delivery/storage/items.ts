// The items under one prefix. Those that a saver has under one `storageKey` are:
//
//   <storageKey>:<kind>:<name>:<page>        is a claim: no other page is to take that page's items
//   <storageKey>:<kind>:<name>:<page>:<key>  has the unsaved changes of one key
//
// A page writes only under its own id, so none overwrites another's.

import { nanoid } from '@reduxjs/toolkit'
import type { StorageOptions } from '../watch/options'

export interface Item {
  name: string
  page: string
  /** A claim has none. */
  key: string | undefined
}

/** A storage that never throws. */
export interface Items {
  /** Begins the name of each item. */
  prefix: string
  nameOf: (page: string, key: string) => string
  /** The items of all pages but one. It runs at each edit. */
  listOthers: (page: string) => Item[]
  /** Gives `null` if there is no such item, and `undefined` if there is no telling. */
  read: (name: string) => string | null | undefined
  /** Gives an item a new value that means nothing. */
  touch: (name: string) => void
  remove: (name: string) => void
  /** Gives `undefined` if `act` throws. One item's failures in a row are reported once. */
  tryOrReport: <Result>(name: string, act: () => Result) => Result | undefined
}

export function createItems(prefix: string, { storage, onError }: StorageOptions): Items {
  const failing = new Set<string>()

  const tryOrReport: Items['tryOrReport'] = (name, act) => {
    try {
      const result = act()
      failing.delete(name)
      return result
    } catch (error) {
      const isNew = !failing.has(name)
      failing.add(name)
      if (isNew) onError(error)
      return undefined
    }
  }

  const list = (ownPage: string): Item[] => {
    const own = prefix + ownPage
    const found: Item[] = []
    for (let index = 0; index < (storage?.length ?? 0); index++) {
      const name = storage?.key(index)
      if (!name?.startsWith(prefix) || name.startsWith(own)) continue
      const [page = '', ...key] = name.slice(prefix.length).split(':')
      found.push({ name, page, key: key.length > 0 ? key.join(':') : undefined })
    }
    return found
  }

  return {
    prefix,
    nameOf: (page, key) => `${prefix}${page}:${key}`,
    tryOrReport,
    listOthers: (page) => tryOrReport(prefix, () => list(page)) ?? [],
    read: (name) => tryOrReport(prefix, () => storage?.getItem(name)),
    remove: (name) => tryOrReport(name, () => storage?.removeItem(name)),
    touch: (name) => {
      try {
        storage?.setItem(name, nanoid())
      } catch {
        // Writing the changes themselves will fail too, and one report is enough.
      }
    },
  }
}
