import { useState, type ReactNode } from 'react'
import type { RequestState } from 'redux-keep-latest'
import { IDLE_TIMEOUT, useDownload, type Summary } from '../../features/download'
import source from '../../features/download?raw'
import { useConditions } from '../conditions'
import { formatCount, formatSetting, percentOf } from '../format'
import { Choice } from '../ui/Choice'
import { Source } from '../ui/Code'
import { Icon } from '../../ui/Icon'
import { once } from '../../ui/once'
import { Section } from '../ui/Section'
import { Status, type Look } from '../../ui/Status'

const transfers = {
  Quick: { duration: 2000 },
  Long: { duration: 12_000 },
  Stalling: { duration: 4000, stallAt: 40 },
}

type Transfer = keyof typeof transfers

export function DownloadSection(): ReactNode {
  const [start, { abort, ...state }] = useDownload()
  const [transfer, setTransfer] = useState<Transfer>('Long')
  useConditions('/api/export', transfers[transfer])

  const { loaded = 0, total } = state.progress ?? {}
  const percent = percentOf(state.progress)
  const isRunning = state.status === 'pending'
  const [look, message] = describeDownload(state)

  return (
    <Section
      id="download"
      title="Long download"
      lead={`Only ${formatSetting(IDLE_TIMEOUT)} of silence times it out.`}
    >
      <div className="card stack">
        <div className="file">
          <div>
            <strong>All airports, as JSON</strong>
            <p className="hint">
              {total ? `${kilobytes(loaded)} of ${kilobytes(total)}` : 'Nothing received yet'}
            </p>
          </div>
          <button
            className={isRunning ? undefined : 'primary'}
            onClick={once(isRunning ? abort : () => void start())}
          >
            <Icon name={isRunning ? 'stop' : 'download'} />
            {isRunning
              ? 'Cancel'
              : look.tone === 'warn' || look.tone === 'bad'
                ? 'Try again'
                : 'Download'}
          </button>
        </div>
        <div className="meter" data-tone={look.tone}>
          <strong aria-hidden="true">{percent}%</strong>
          <progress aria-label="Download progress" max={100} value={percent} />
        </div>
        <div className="status-line" data-tone={look.tone}>
          <p role="status">
            <Status {...look}>{message}</Status>
          </p>
        </div>
        <Choice
          legend="Transfer"
          options={Object.keys(transfers) as Transfer[]}
          value={transfer}
          onChange={setTransfer}
          hint={describeTransfer(transfers[transfer])}
        />
      </div>
      <Source path="features/download.ts" text={source} />
    </Section>
  )
}

function describeDownload({ status, data, error }: RequestState<Summary>): [Look, string] {
  switch (status) {
    case 'idle':
      return [{ icon: 'download', tone: 'quiet' }, 'Ready']
    case 'pending':
      return [{ icon: 'spinner', tone: 'busy' }, 'Downloading…']
    case 'aborted':
      return [{ icon: 'stop', tone: 'quiet' }, 'Cancelled']
    case 'timeout':
      return [
        { icon: 'clock', tone: 'warn' },
        `Timed out: no bytes for ${formatSetting(IDLE_TIMEOUT)}`,
      ]
    case 'rejected':
      return [{ icon: 'warning', tone: 'bad' }, error?.message ?? 'Failed']
    case 'fulfilled': {
      const { airports = 0, countries = 0 } = data ?? {}
      return [
        { icon: 'check', tone: 'good' },
        `Received ${formatCount(airports, 'airport')} in ${formatCount(countries, 'country', 'countries')}`,
      ]
    }
  }
}

function describeTransfer({ duration, stallAt }: { duration: number; stallAt?: number }): string {
  return stallAt === undefined
    ? `The server spreads the file over ${formatSetting(duration)}.`
    : `The server falls silent at ${stallAt}%.`
}

function kilobytes(bytes: number): string {
  return `${Math.round(bytes / 1000)} kB`
}
