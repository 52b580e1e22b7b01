import { covers } from '../../../base/keys'
import { spentBy, type Activity, type Bar } from '../record/bar'
import { clip } from '../record/describe'
import type { Lane } from '../record/history'
import type { Pause } from '../record/recorder'

/** Short enough to stand on a bar. */
export const activityNames: Record<Activity, string> = {
  waiting: 'waiting',
  debounce: 'debounce',
  throttle: 'throttle',
  turn: 'in line',
  maxRunning: 'maxRunning',
  rateLimit: 'rateLimit',
  retryAfter: 'Retry-After',
  pause: 'paused',
  retry: 'back-off',
  running: 'running',
}

/** What a request does or how it ended, with the HTTP status of the failure that led there. */
export function stateName({ ending, phase, status }: Bar): string {
  const name = ending ?? activityNames[phase.activity]
  const hasFailed = ending ? ending === 'rejected' : phase.activity === 'retry'
  return hasFailed && status ? `${name} ${status}` : name
}

export function formatPauses(pauses: Pause[]): string {
  const names = pauses
    .slice(0, 3)
    .map(({ scope = 'all keys', isOffline }) => formatKey(scope) + (isOffline ? ' (offline)' : ''))
  const more = pauses.length - names.length
  return `paused: ${names.join(', ')}${more > 0 ? ` and ${more} more` : ''}`
}

export function formatDuration(ms: number): string {
  return ms < 999.5 ? `${Math.round(ms)} ms` : formatTick(ms)
}

export function formatTick(ms: number): string {
  return ms < 120_000 ? `${+(ms / 1000).toFixed(1)} s` : `${+(ms / 60_000).toFixed(1)} min`
}

/** The local time of day at a reading of `performance.now()`. */
export function formatTime(at: number): string {
  const date = new Date(performance.timeOrigin + at)
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, '0')}`
}

export function formatTimes(bar: Bar, now: number): string {
  return Object.entries(spentBy(bar, now))
    .map(([activity, ms]) => `${activityNames[activity as Activity]} ${formatDuration(ms)}`)
    .join(', ')
}

export function formatLoad({ running, waiting }: Pick<Lane, 'running' | 'waiting'>): string {
  const parts = [running > 0 && `${running} running`, waiting > 0 && `${waiting} waiting`]
  return parts.filter(Boolean).join(', ') || 'idle'
}

export function formatKey(key: string): string {
  return clip(key, 200)
}

/** A bar's argument on one line, after as much of its name as the key does not tell. */
export function labelOf({ key, name, arg }: Bar): string {
  // On the key `note:7`, the requests `note/load` and `note/save` are `load` and `save`.
  const slash = name.lastIndexOf('/')
  const shortName = slash > 0 && covers(name.slice(0, slash), key) ? name.slice(slash + 1) : name
  if (arg === 'undefined') return shortName
  const line = arg.replace(/\n */g, ' ')
  return covers(name, key) ? line : `${shortName} ${line}`
}
