import { useEffect, useState, type ReactNode } from 'react'
import { useSelector } from 'react-redux'
import { emptyChecklist, type Checklist } from '../../../common/api'
import { Status } from '../../ui/Status'
import { formatCount } from '../format'
import { api } from './contenders'
import { intended, type SideState } from './side'

const POLL = 400
/** A list is polled until this many milliseconds after its last write has ended. */
const AFTERMATH = 4000
/** A failure reaches the list and the clicks a moment apart, which is no fault. */
const NOTICEABLE = 100

interface Props {
  id: string
  title: string
  summary: string
  onChange: (changes: Checklist) => void
}

export function SideCard({ id, title, summary, onChange }: Props): ReactNode {
  const clicks = useSelector((state: SideState) => state.clicks)
  const countOf = (wanted: string): number =>
    clicks.filter(({ status }) => status === wanted).length
  const isOver = useHasLasted(countOf('open') === 0, AFTERMATH)
  const pollingInterval = clicks.length > 0 && !isOver ? POLL : 0
  const { data = emptyChecklist } = api.useGetListQuery(id, { pollingInterval })

  const right = intended(clicks)
  const isWrong = useHasLasted(
    Object.keys(data).some((name) => data[name] !== right[name]),
    NOTICEABLE,
  )
  const [tally, setTally] = useState({ isWrong, count: 0 })
  if (tally.isWrong !== isWrong) setTally({ isWrong, count: tally.count + Number(isWrong) })

  return (
    <article className="card column" aria-label={title} data-tone={isWrong ? 'bad' : 'quiet'}>
      <h3>{title}</h3>
      <p className="hint">{summary}</p>
      <ul className="todos checklist">
        {Object.entries(data).map(([name, isPacked]) => (
          <li key={name}>
            <label>
              <input
                type="checkbox"
                checked={isPacked}
                onChange={() => {
                  onChange({ [name]: !isPacked })
                }}
              />
              {name}
            </label>
            {isWrong && isPacked !== right[name] && (
              <Status icon="warning" tone="bad">
                {isPacked ? 'You cleared this' : 'You ticked this'}
              </Status>
            )}
          </li>
        ))}
      </ul>
      <p className="checklist-verdict" data-tone={tally.count > 0 ? 'bad' : 'good'}>
        <Status icon={tally.count > 0 ? 'cross' : 'check'} tone={tally.count > 0 ? 'bad' : 'good'}>
          {tally.count > 0 ? `Wrong ${formatCount(tally.count, 'time')}` : 'Never wrong'}
        </Status>
        <span className="hint">
          {countOf('saved')} saved, {countOf('failed')} failed, {countOf('open')} to go
        </span>
      </p>
    </article>
  )
}

/** Whether a condition has held for so many milliseconds. */
function useHasLasted(condition: boolean, ms: number): boolean {
  const [hasLasted, setHasLasted] = useState(false)
  useEffect(() => {
    if (!condition) return undefined
    const timer = setTimeout(setHasLasted, ms, true)
    return () => {
      clearTimeout(timer)
      setHasLasted(false)
    }
  }, [condition, ms])
  return condition && hasLasted
}
