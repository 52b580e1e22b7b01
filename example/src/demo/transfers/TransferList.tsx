import { memo, type ReactNode } from 'react'
import { abortRequests, selectIsBusy, type RequestState } from 'redux-keep-latest'
import { useAppDispatch, useAppSelector, type RootState } from '../../features/store'
import { transfer, useTransfer } from '../../features/transfers'
import { formatCount, percentOf } from '../format'
import { Icon } from '../../ui/Icon'
import { once } from '../../ui/once'
import { Status, type Look } from '../../ui/Status'

const countries = `Algeria, Argentina, Australia, Brazil, Canada, Chile, China, Colombia, Egypt,
  France, Germany, India, Indonesia, Italy, Japan, Kenya, Mexico, New Zealand, Norway, Pakistan,
  Peru, Philippines, Poland, Portugal, South Africa, Spain, Sweden, Thailand, Turkey,
  Vietnam`.split(/,\s+/)

const looks = {
  ready: { icon: 'download', tone: 'quiet' },
  done: { icon: 'check', tone: 'good' },
  running: { icon: 'spinner', tone: 'busy' },
  waiting: { icon: 'pause', tone: 'quiet' },
  'timed out': { icon: 'clock', tone: 'warn' },
  failed: { icon: 'warning', tone: 'bad' },
  cancelled: { icon: 'stop', tone: 'quiet' },
} satisfies Record<string, Look>

function stateOf({ status, attempt }: RequestState): keyof typeof looks {
  const states = {
    idle: 'ready',
    pending: attempt === 0 ? 'waiting' : 'running',
    fulfilled: 'done',
    timeout: 'timed out',
    rejected: 'failed',
    aborted: 'cancelled',
  } as const
  return states[status]
}

/** Such as `3 done, 3 running, 24 waiting`. */
function selectTally(state: RootState): string {
  const states = countries.map((country) => stateOf(transfer.select(state, country)))
  return Object.keys(looks)
    .map((name) => ({ name, count: states.filter((each) => each === name).length }))
    .filter(({ count }) => count > 0)
    .map(({ name, count }) => `${count} ${name}`)
    .join(', ')
}

export function TransferList(): ReactNode {
  const dispatch = useAppDispatch()
  const isBusy = useAppSelector((state) => selectIsBusy(state, transfer.key))
  const tally = useAppSelector(selectTally)

  return (
    <>
      <div className="file">
        <div>
          <strong>Airports by country</strong>
          {/* A screen reader hears the tally at the end, and not each change on the way. */}
          <p className="hint" role="status" aria-busy={isBusy}>
            {tally}
          </p>
        </div>
        <button
          className={isBusy ? undefined : 'primary'}
          onClick={once(() => {
            if (isBusy) dispatch(abortRequests(transfer.key))
            else for (const country of countries) dispatch(transfer(country))
          })}
        >
          <Icon name={isBusy ? 'stop' : 'download'} />
          {isBusy ? 'Cancel all' : 'Start all'}
        </button>
      </div>
      <ul className="transfers" aria-label="Transfers">
        {countries.map((country) => (
          <Row key={country} country={country} />
        ))}
      </ul>
    </>
  )
}

const Row = memo(function Row({ country }: { country: string }): ReactNode {
  const dispatch = useAppDispatch()
  const { abort, ...request } = useTransfer(country)
  const state = stateOf(request)
  const isOpen = request.status === 'pending'
  const action = `${isOpen ? 'Cancel' : 'Start'} ${country}`

  return (
    <li data-tone={looks[state].tone}>
      <strong>{country}</strong>
      <Status {...looks[state]}>
        {state === 'done' ? formatCount(request.data ?? 0, 'airport') : state}
      </Status>
      <progress aria-label={country} max={100} value={percentOf(request.progress)} />
      <button
        aria-label={action}
        title={action}
        onClick={once(isOpen ? abort : () => void dispatch(transfer(country)))}
      >
        <Icon name={isOpen ? 'cross' : 'play'} />
      </button>
    </li>
  )
})
