import type { ReactNode } from 'react'
import type { Activity, Bar, Ending } from '../record/bar'
import { stateName } from './words'

interface Look {
  tone: 'busy' | 'good' | 'warn' | 'bad' | 'quiet'
  /** A path in a box of 12 by 12. */
  icon: string
}

const ring = 'M1.5 6a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0'
const waiting: Look = { tone: 'busy', icon: 'M3 1.5h6L3 10.5h6z' }
const replaced: Look = { tone: 'quiet', icon: 'M2 3l3 3-3 3M7 3l3 3-3 3' }

const looks: Record<Activity | Ending, Look> = {
  waiting,
  debounce: waiting,
  throttle: waiting,
  turn: waiting,
  maxRunning: waiting,
  rateLimit: waiting,
  retryAfter: { ...waiting, tone: 'warn' },
  pause: { tone: 'busy', icon: 'M4 2.5v7M8 2.5v7' },
  retry: { tone: 'warn', icon: 'M10 7a4 4 0 1 1-1-3.5l1 1M10 1.5v3H7' },
  running: { tone: 'busy', icon: 'M3.5 2v8L10 6z' },
  fulfilled: { tone: 'good', icon: 'M2 6.5l2.5 2.5L10 3' },
  rejected: { tone: 'bad', icon: 'M3 3l6 6M9 3l-6 6' },
  timeout: { tone: 'warn', icon: `${ring}M6 3.5V6l1.5 1` },
  superseded: replaced,
  preempted: replaced,
  dropped: { tone: 'quiet', icon: `${ring}M3 3l6 6` },
  cancelled: { tone: 'quiet', icon: 'M2.5 2.5h7v7h-7z' },
  ended: { tone: 'quiet', icon: ring },
}

export function lookOf({ ending, phase }: Bar): Look {
  return looks[ending ?? phase.activity]
}

export function Icon({ path }: { path: string }): ReactNode {
  return (
    <svg className="rkl-icon" viewBox="0 0 12 12" aria-hidden="true">
      <path d={path} />
    </svg>
  )
}

/** What a request does or how it ended, as a shape, a word and a colour. */
export function State({ bar }: { bar: Bar }): ReactNode {
  const { tone, icon } = lookOf(bar)
  return (
    <span className={`rkl-state rkl-${tone}`}>
      <Icon path={icon} />
      {stateName(bar)}
    </span>
  )
}

/** Marks a lane, or the whole panel, for as long as a pause is set. */
export function Paused({ text }: { text: string }): ReactNode {
  return (
    <span className="rkl-state rkl-warn rkl-paused" title={text}>
      <Icon path={looks.pause.icon} />
      <span className="rkl-clipped">{text}</span>
    </span>
  )
}
