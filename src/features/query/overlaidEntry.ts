// The overlay of one cache entry, and what each kind of new data does to it. It dispatches nothing.

import { isPlainData } from '../../base/equal'
import { bareOverlay, byOrder, changeOverlay, changes, dataWith, touches } from '../writes/overlay'
import type { Layer, Overlay } from '../writes/overlay'
import type { Site } from '../writes/updates'
import type { Write } from '../writes/write'
import type { CacheEntry, Direction } from './internals'
import { applyToPages, newIndex, withOldPages, withPage, type Pages } from './pages'
import { isRepeatable } from './repeatable'
import { withServerId } from './serverIds'

/** The write of each layer that has been published. */
export const writesByLayer = /* @__PURE__ */ new WeakMap<Layer, Write>()

export function isFulfilled({ job }: Write): boolean {
  return job?.outcome?.stage === 'fulfilled'
}

export class OverlaidEntry {
  overlay: Overlay
  /** The data that RTK Query has for the entry. */
  shown: unknown
  /** The app has changed the data since the last result, and may have copied writes into `base`. */
  isChangedByApp = false
  /** The writes that were on the screen when the app changed it, and so are in `base`. */
  private readonly inBase = new Set<Write>()
  /** The writes that `base` may have, each with the parameters of the pages that surely lack it. */
  private readonly inDoubt = new Map<Write, unknown[]>()

  /** @param errors Gets what the recipes throw. */
  constructor(
    private readonly site: Site,
    private readonly errors: unknown[],
    entry: CacheEntry,
  ) {
    this.overlay = { ...this.toBare(entry), confine: this.confine }
    this.shown = entry.data
  }

  /** Whether `base` has none of the open writes, and lacks none of the others. */
  get isExact(): boolean {
    return !this.isChangedByApp && this.inDoubt.size === 0
  }

  /** Whether a write, open or not, still matters to it. */
  get isNeeded(): boolean {
    return this.overlay.layers.length > 0 || this.inBase.size > 0
  }

  /** The data with no open write in it. */
  get result(): unknown {
    const { base, layers } = this.overlay
    return dataWith(this.overlay, base, ...layers.filter((layer) => isFulfilled(writeOf(layer))))
  }

  /** Takes the result of a fetch, unless a write that overlapped the fetch would change it. */
  takeResult(entry: CacheEntry, open: Write[], overlapped: Write[]): void {
    const bare = this.toBare(entry)
    if (this.overlay.base === undefined) {
      const writes = new Set([...open, ...overlapped.filter(isFulfilled)])
      this.begin(entry, [...writes], overlapped)
    } else if (!overlapped.some(({ layer }) => changes(bare, entry.data, layer)))
      this.begin(entry, open, [])
  }

  /** Takes data that the app has put in whole, as by `upsertQueryData`. It passes for the server's. */
  takeUpsert(entry: CacheEntry, open: Write[], uncertain: Write[]): void {
    this.begin(entry, open, uncertain)
    this.isChangedByApp = true
  }

  /** Takes the app's change to what was on the screen. The two can no longer be told apart. */
  takePatch({ data }: CacheEntry): void {
    const writes = this.overlay.layers.map(writeOf)
    for (const write of writes) if (this.inDoubt.get(write)?.length !== 0) this.inBase.add(write)
    this.overlay = { ...this.overlay, base: data, data }
    this.isChangedByApp = true
  }

  takePage(entry: CacheEntry, direction: Direction, overlapped: Write[]): void {
    const old = this.overlay.base as Pages
    const index = newIndex(entry.data as Pages, direction)
    const pageOf = (data: unknown): unknown => (data as Pages).pages[index]
    const bare = this.toBare(entry)
    const laid = this.overlay.layers.map(writeOf)
    let base = withOldPages(entry.data as Pages, index, old)

    for (const write of [...new Set([...laid, ...overlapped.filter(isFulfilled)])].sort(byOrder)) {
      const isOverlapped = overlapped.includes(write)
      const isOnServer = isFulfilled(write) && !isOverlapped
      const fitsPage = !isOnServer && isRepeatable(bare, base, write, pageOf)
      if (!laid.includes(write) || this.inBase.has(write) || this.inDoubt.has(write)) {
        // No layer of this write will reach the new page.
        if (fitsPage) base = withPage(base, index, pageOf(dataWith(bare, base, write.layer)))
      } else if (isOnServer || (isOverlapped && !fitsPage)) this.inDoubt.set(write, old.pageParams)
    }
    this.replay(base)
  }

  /** Adds and removes layers, as `next` says. */
  revise(layers: Layer[], next: (overlay: Overlay) => Overlay): void {
    this.overlay = next(this.overlay)
    if (!this.isChangedByApp) return
    const { base } = this.overlay
    const renamed = layers
      .filter((layer) => writesByLayer.has(layer))
      .reduce((data, layer) => withServerId(data, writeOf(layer), layer), base)
    if (renamed !== base) this.replay(renamed)
  }

  /** Call it when the server has refused a write, or the write has ended without success. */
  endDoubt(write: Write): void {
    if (this.inDoubt.delete(write) && write.stage === 'open') this.replay(this.overlay.base)
  }

  /** @param doubtful Those of the writes that the data may have already. */
  private begin(entry: CacheEntry, writes: Write[], doubtful: Write[]): void {
    this.isChangedByApp = false
    this.inBase.clear()
    this.inDoubt.clear()
    const bare = this.toBare(entry)
    this.overlay = { ...bare, confine: this.confine }
    for (const write of writes.filter(({ layer }) => touches(layer, bare)).sort(byOrder)) {
      if (doubtful.includes(write) && !isRepeatable(bare, this.overlay.data, write))
        this.inDoubt.set(write, [])
      this.overlay = changeOverlay(this.overlay, { added: [write.layer] }, this.errors)
    }
  }

  private replay(base: unknown): void {
    const bare = { ...this.overlay, base, data: base, layers: [] }
    this.overlay = changeOverlay(bare, { added: this.overlay.layers }, this.errors)
  }

  private toBare({ originalArgs, data }: CacheEntry): Overlay {
    return bareOverlay(this.site, isPlainData(originalArgs) ? originalArgs : undefined, data)
  }

  private readonly confine: Overlay['confine'] = (layer, data, apply) => {
    const write = writeOf(layer)
    const params = this.inBase.has(write) ? [] : this.inDoubt.get(write)
    if (!params) return apply(data)
    return params.length > 0 ? applyToPages(data as Pages, params, apply) : data
  }
}

function writeOf(layer: Layer): Write {
  return writesByLayer.get(layer) as Write
}
