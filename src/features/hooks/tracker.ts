import { isShallowEqual } from '../../base/equal'
import type { StateWithRequests } from '../../core/status/state'

export type Select<Fields> = (state: StateWithRequests) => Fields

/** A hook's result, and the same fields in a form that can be read without being tracked. */
export interface Snapshot<Fields> {
  result: Fields
  fields: Fields
}

/**
 * Knows which fields of a hook's results have been read, so that no other causes a render. Each
 * result is a proxy, and this is their handler.
 */
export class Tracker<Fields extends object> implements ProxyHandler<Fields> {
  /** What the last commit has put on screen. */
  shown?: Snapshot<Fields>
  /** Asks for a render, though no field has changed. */
  mustRender = false
  /** Those of the last result that was made, which may not be on screen yet. */
  private newest?: Fields
  private getPresent?: () => Fields
  private readonly readFields = new Set<keyof Fields>()
  private isAllRead = false
  private isReadSinceRender = false
  /**
   * Whether a committed render has read any field. Until one has, a change of any field causes a
   * render, because a test reads its `renderHook` result only after the render, and would miss the
   * changes.
   */
  private hasRenderRead = false

  /** @param busyField One that changes so often that it counts only once it has been read. */
  constructor(private readonly busyField?: keyof Fields) {}

  /**
   * Makes the function that React reads one render's snapshot with. It begins with the present
   * fields, and gives that snapshot again until a field that has been read differs.
   *
   * @param isNew Keeps the last result from being used again: React would throw that render away.
   */
  beginRender(select: Select<Fields>, isNew = false): Select<Snapshot<Fields>> {
    let snapshot: Snapshot<Fields> | undefined
    this.isReadSinceRender = false
    return (state) => {
      const fields = select(state)
      if (snapshot && !this.isBehind(snapshot, fields)) return snapshot
      const { shown } = this
      const isSame = !isNew && !this.mustRender && shown && isShallowEqual(shown.fields, fields)
      if (!isSame) this.newest = fields
      return (snapshot = isSame ? shown : { fields, result: new Proxy(fields, this) })
    }
  }

  commit(snapshot: Snapshot<Fields>, getPresent: () => Fields): void {
    this.shown = snapshot
    this.getPresent = getPresent
    this.hasRenderRead ||= this.isReadSinceRender
    this.mustRender = false
  }

  needsRender(): boolean {
    return !!this.shown && !!this.getPresent && this.isBehind(this.shown, this.getPresent())
  }

  get(fields: Fields, name: PropertyKey): unknown {
    this.track(fields, name as keyof Fields)
    return fields[name as keyof Fields]
  }

  /** A spread also depends on the optional fields that are absent now. */
  ownKeys(fields: Fields): (string | symbol)[] {
    const present = this.isAllRead ? undefined : this.getPresent?.()
    for (const name in { ...fields, ...present }) this.track(fields, name)
    this.isAllRead = true
    return Reflect.ownKeys(fields)
  }

  private track(read: Fields, name: keyof Fields): void {
    const isFollowed = (this.followsAll() && name !== this.busyField) || this.readFields.has(name)
    this.readFields.add(name)
    this.isReadSinceRender = true
    const fields = this.shown?.fields
    const isComing = read === this.newest && read !== fields
    if (isFollowed || isComing || !fields) return
    // This field was not followed, so a change of it has caused no render. Bring it up to date in
    // place, or an event handler that is the first to read it would get the value of the last render.
    const value = this.getPresent?.()[name]
    if (value !== fields[name]) Reflect.set(fields, name, value)
  }

  private followsAll(): boolean {
    return this.isAllRead || !this.hasRenderRead
  }

  private isBehind(snapshot: Snapshot<Fields>, present: Fields): boolean {
    const { fields } = snapshot
    if (this.mustRender && snapshot === this.shown) return true
    if (this.followsAll()) {
      const { busyField: name } = this
      const isIgnored = name !== undefined && !this.readFields.has(name)
      return !isShallowEqual(fields, isIgnored ? { ...present, [name]: fields[name] } : present)
    }
    for (const name of this.readFields) if (!Object.is(fields[name], present[name])) return true
    return false
  }
}
