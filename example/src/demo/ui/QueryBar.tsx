import type { ReactNode } from 'react'
import { MAX_QUERY_LENGTH } from '../../../common/api'
import { Icon } from './Icon'

interface Props {
  label: string
  text: string
  onInput: (text: string) => void
  onSample: () => void
  onEnter?: () => void
}

/** A search box, with a button that types a sample into it. */
export function QueryBar({ label, text, onInput, onSample, onEnter }: Props): ReactNode {
  return (
    <form
      className="query-bar"
      role="search"
      aria-label={label}
      onSubmit={(event) => {
        event.preventDefault()
        onEnter?.()
      }}
    >
      <label>
        <Icon name="search" />
        <input
          type="search"
          aria-label={label}
          placeholder="City or code"
          autoComplete="off"
          spellCheck={false}
          maxLength={MAX_QUERY_LENGTH}
          value={text}
          onChange={(event) => {
            onInput(event.target.value)
          }}
        />
      </label>
      <button type="button" className="primary" onClick={onSample}>
        <Icon name="play" />
        Type for me
      </button>
    </form>
  )
}
