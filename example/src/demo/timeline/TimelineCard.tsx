import type { ReactNode } from 'react'
import { useSelector } from 'react-redux'
import { Bars, stateOf } from './Bars'
import { emptyTrack, type Bar, type Timeline } from './slice'
import { useScale } from './useScale'

/** The timeline of the request called `name`, with what is in its two slots now. */
export function TimelineCard({ name }: { name: string }): ReactNode {
  const timeline = useSelector((state: { timeline: Timeline }) => state.timeline)
  const scale = useScale(timeline)
  const { bars, asked, sent, open, inFlight, mostInFlight } = timeline.tracks[name] ?? emptyTrack
  const first = (state: string): Bar | undefined => bars.find((bar) => stateOf(bar) === state)

  return (
    <section className="card timeline" aria-label="Timeline">
      <header>
        <h3>Timeline</h3>
        <dl className="slots">
          <Slot name="Running" bar={first('running')} count={inFlight} />
          <Slot name="Waiting" bar={first('waiting')} count={open - inFlight} />
        </dl>
      </header>
      <div className="chart">
        <Bars bars={bars} scale={scale} />
        {bars.length === 0 && (
          <p className="chart-empty">
            Each request gets a bar here, drawn from the store’s own actions.
          </p>
        )}
      </div>
      <footer>
        <dl className="tally">
          {Object.entries({ Dispatched: asked, Sent: sent, 'Most in flight': mostInFlight }).map(
            ([term, count]) => (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{count}</dd>
              </div>
            ),
          )}
        </dl>
        <p className="legend" aria-hidden="true">
          <span className="bar-wait" /> waits <span className="bar-run" /> runs
        </p>
      </footer>
    </section>
  )
}

function Slot({ name, bar, count }: { name: string; bar?: Bar; count: number }): ReactNode {
  return (
    <div data-slot={name} data-full={count > 0}>
      <dt>{name}</dt>
      <dd>{count > 1 ? `${count} requests` : (bar?.query ?? 'none')}</dd>
    </div>
  )
}
