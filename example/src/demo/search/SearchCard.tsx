import { useState, type ReactNode } from 'react'
import { useAirportSearch } from '../../features/search'
import { Icon } from '../ui/Icon'
import { QueryBar } from '../ui/QueryBar'
import { Status } from '../ui/Status'
import { useTypist } from '../useTypist'
import { describeSearch } from './describeSearch'
import { Results, Skeleton } from './Results'

export function SearchCard(): ReactNode {
  const [text, setText] = useState('')
  const typist = useTypist()
  const state = useAirportSearch(text.trim())
  const { look, headline, advice, action } = describeSearch(state, text.trim())
  const { status, data, isStale, flush, abort, refetch } = state

  return (
    <div className="card search">
      <QueryBar
        label="Search airports"
        text={text}
        onEnter={action === 'Try again' ? refetch : flush}
        onInput={(typed) => {
          typist.stop()
          setText(typed)
        }}
        onSample={() => {
          setText('')
          typist.start(setText)
        }}
      />
      <div className="status-line" data-tone={look.tone}>
        <p role="status">
          <Status {...look}>{headline}</Status>
        </p>
        {/* One button for both, so that it keeps the focus when the one turns into the other. */}
        {action && <button onClick={action === 'Cancel' ? abort : refetch}>{action}</button>}
      </div>
      {data && data.total > 0 ? (
        <Results result={data} isStale={isStale} />
      ) : status === 'pending' ? (
        <Skeleton />
      ) : (
        <div className="notice" data-tone={look.tone}>
          <Icon name={look.icon} />
          <p>{advice}</p>
        </div>
      )}
    </div>
  )
}
