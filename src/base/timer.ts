/** A time in milliseconds, or `false` for never. */
export type Limit = number | false

/** A timer, or `undefined` where none was set. `clearTimeout` takes both. */
export type Timer = ReturnType<typeof setTimeout> | undefined

/** Calls `callback` after `ms`, unless the limit is off. */
export function after(ms: Limit, callback: () => void): Timer {
  return ms === false ? undefined : setTimeout(callback, ms)
}

/** The most milliseconds that a time limit adds for having fired late. */
const MAX_GRACE = 1000

/**
 * Like `after`, for a time limit, whose timer it keeps in `timers[field]`. A page that was frozen, as
 * in the back/forward cache, runs its overdue timers before it hears the answers that came
 * meanwhile. So a limit that fires late waits once more, for as long as it was late, if it
 * `awaitsAnswer`.
 */
export function setLimit<Field extends string>(
  timers: Partial<Record<Field, Timer>>,
  field: Field,
  ms: Limit,
  callback: () => void,
  awaitsAnswer?: () => boolean,
): void {
  if (ms === false) return
  const [date, uptime] = [Date.now(), readUptime()]
  timers[field] = setTimeout(() => {
    // Both must agree: the date may have been set, and fake timers may leave the other clock real.
    const late = Math.min(Date.now() - date, readUptime() - uptime) - ms
    if (late > 0 && awaitsAnswer?.() !== false)
      timers[field] = setTimeout(callback, Math.min(late, MAX_GRACE))
    else callback()
  }, ms)
}

/** With no such clock it stands still, and no limit counts as late. */
function readUptime(): number {
  return (globalThis.performance as Performance | undefined)?.now() ?? 0
}

/** Says whether a timer keeps a Node process alive. Other platforms have no such notion. */
export function keepAlive(timer: Timer, alive: boolean): void {
  const nodeTimer = timer as { ref?(): void; unref?(): void } | undefined
  nodeTimer?.[alive ? 'ref' : 'unref']?.()
}
