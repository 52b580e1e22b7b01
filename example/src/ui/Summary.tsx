import type { ReactNode } from 'react'
import type { SaveStatus } from 'redux-keep-latest'
import { Status, type Look } from './Status'

const lines: Record<SaveStatus['status'], [Look, string]> = {
  saved: [{ icon: 'check', tone: 'good' }, 'All changes saved'],
  saving: [{ icon: 'spinner', tone: 'busy' }, 'Saving…'],
  delayed: [{ icon: 'clock', tone: 'warn' }, 'Not saved yet'],
  failed: [{ icon: 'warning', tone: 'bad' }, 'A change has failed'],
}

interface Props {
  openCount: number | undefined
  status: SaveStatus['status']
}

export function Summary({ openCount, status }: Props): ReactNode {
  const [look, message] = lines[status]
  return (
    <div className="summary">
      <span className="count">{openCount ?? '…'} to do</span>
      <p role="status">
        <Status {...look}>{message}</Status>
      </p>
    </div>
  )
}
