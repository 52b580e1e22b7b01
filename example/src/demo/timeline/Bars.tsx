import type { CSSProperties, ReactNode } from 'react'
import { formatSeconds } from '../format'
import { Status, type Look } from '../ui/Status'
import { MAX_BARS, type Bar, type Outcome } from './slice'
import type { Scale } from './useScale'

const looks: Record<Outcome | 'waiting' | 'running', Look> = {
  waiting: { icon: 'pause', tone: 'busy' },
  running: { icon: 'spinner', tone: 'busy' },
  fulfilled: { icon: 'check', tone: 'good' },
  rejected: { icon: 'cross', tone: 'bad' },
  timeout: { icon: 'clock', tone: 'warn' },
  superseded: { icon: 'skip', tone: 'quiet' },
  preempted: { icon: 'bolt', tone: 'quiet' },
  dropped: { icon: 'ban', tone: 'quiet' },
  cancelled: { icon: 'stop', tone: 'quiet' },
}

export function stateOf({ outcome, startedAt }: Bar): keyof typeof looks {
  return outcome ?? (startedAt === undefined ? 'waiting' : 'running')
}

/** A row for each request, over an axis in seconds. */
export function Bars({ bars, scale }: { bars: Bar[]; scale: Scale }): ReactNode {
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(scale.span / 5000)))
  const ticks = Array.from(
    { length: Math.floor((scale.span * 0.95) / 1000 / step) + 1 },
    (_, index) => index * step,
  )

  return (
    <div className="bars" style={{ '--rows': MAX_BARS } as CSSProperties}>
      <div className="axis" aria-hidden="true">
        {ticks.map((seconds) => (
          <span key={seconds} style={{ left: percent(seconds * 1000, scale) }}>
            {seconds} s
          </span>
        ))}
      </div>
      <ol aria-label="Requests">
        {bars.map((bar) => (
          <Row key={bar.id} bar={bar} scale={scale} />
        ))}
      </ol>
    </div>
  )
}

function Row({ bar, scale }: { bar: Bar; scale: Scale }): ReactNode {
  const { query, askedAt, startedAt, endedAt = scale.now } = bar
  const state = stateOf(bar)
  const waitEnd = startedAt ?? endedAt
  const between = (start: number, end: number): CSSProperties => ({
    left: percent(start - scale.from, scale),
    width: percent(end - start, scale),
  })
  const run = startedAt === undefined ? 'not sent' : `ran ${formatSeconds(endedAt - startedAt)}`
  const summary = `waited ${formatSeconds(waitEnd - askedAt)}, ${run}`

  return (
    <li data-state={state} data-tone={looks[state].tone}>
      <span className="bar-query">
        <bdi>{query}</bdi>
      </span>
      <span className="bar-track" role="img" aria-label={summary} title={summary}>
        <span className="bar-wait" style={between(askedAt, waitEnd)} />
        {startedAt !== undefined && (
          <span className="bar-run" style={between(startedAt, endedAt)} />
        )}
      </span>
      <Status {...looks[state]}>{state}</Status>
    </li>
  )
}

function percent(ms: number, { span }: Scale): string {
  return `${(ms / span) * 100}%`
}
