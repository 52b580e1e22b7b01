// The markup that the note and the settings form share. It suits any draft.

import { useId, type ComponentProps, type MouseEvent, type ReactNode } from 'react'
import type { DraftStatus } from 'redux-keep-latest/autosave'
import type { UseDraftResult } from 'redux-keep-latest/react'
import { MAX_SETTING_LENGTH } from '../../common/api'
import { StatusLine, type Look } from './Status'

const states: Record<DraftStatus | 'offline', [Look, string]> = {
  idle: [{ icon: 'spinner', tone: 'quiet' }, 'Loading…'],
  loading: [{ icon: 'spinner', tone: 'quiet' }, 'Loading…'],
  failed: [{ icon: 'warning', tone: 'bad' }, 'It could not be loaded'],
  conflict: [{ icon: 'warning', tone: 'warn' }, 'Not saved: choose a version'],
  refused: [{ icon: 'warning', tone: 'bad' }, 'Not saved: see above'],
  delayed: [{ icon: 'retry', tone: 'warn' }, 'Not saved yet. Retrying…'],
  offline: [{ icon: 'pause', tone: 'warn' }, 'Offline. Edits wait until you are back'],
  saving: [{ icon: 'spinner', tone: 'busy' }, 'Saving…'],
  saved: [{ icon: 'check', tone: 'good' }, 'Saved'],
}

/** The clicked button is about to go, and the keyboard's focus would fall to the page. */
function focusField({ currentTarget }: MouseEvent, field: string): void {
  currentTarget.closest('section')?.querySelector<HTMLElement>(`[name="${field}"]`)?.focus()
}

export function DraftStatusLine<Value>({ draft }: { draft: UseDraftResult<Value> }): ReactNode {
  const { status, error, refusals, reload, saveNow, discard } = draft
  // Only `pauseWhileOffline` pauses these drafts.
  const state = error?.name === 'PauseError' ? 'offline' : status
  const [look, message] = states[state]
  const discardRefused = (event: MouseEvent): void => {
    for (const { field } of refusals) {
      focusField(event, field)
      discard(field)
    }
  }

  return (
    <StatusLine {...look} message={message}>
      {state === 'failed' && <button onClick={reload}>Try again</button>}
      {state === 'delayed' && <button onClick={() => void saveNow()}>Try now</button>}
      {refusals.length > 0 && <button onClick={discardRefused}>Discard</button>}
    </StatusLine>
  )
}

interface ConflictsProps<Value> {
  draft: UseDraftResult<Value>
  labels: Partial<Record<keyof Value, string>>
}

export function Conflicts<Value>({ draft, labels }: ConflictsProps<Value>): ReactNode {
  return draft.conflicts.map(({ field, mine, theirs }) => (
    <fieldset key={field} className="conflict" data-tone="warn">
      <legend>{labels[field]} was changed elsewhere</legend>
      <Version
        owner="Mine"
        value={mine}
        onKeep={(event) => {
          focusField(event, field)
          draft.keepMine(field)
        }}
      />
      <Version
        owner="Theirs"
        value={theirs}
        onKeep={(event) => {
          focusField(event, field)
          draft.keepTheirs(field)
        }}
      />
    </fieldset>
  ))
}

function Version(props: {
  owner: string
  value: unknown
  onKeep: (event: MouseEvent) => void
}): ReactNode {
  return (
    <div>
      <dl>
        <dt>{props.owner}</dt>
        <dd>{String(props.value)}</dd>
      </dl>
      <button onClick={props.onKeep}>Keep {props.owner.toLowerCase()}</button>
    </div>
  )
}

export interface FieldProps extends ComponentProps<'input'> {
  label: string
  /** `undefined` until the record has loaded. */
  value: string | undefined
  error: string | undefined
}

export function Field({ label, value, error, ...input }: FieldProps): ReactNode {
  const errorId = useId()
  return (
    <div className="field">
      <label>
        {label}
        <input
          autoComplete="off"
          spellCheck={false}
          maxLength={MAX_SETTING_LENGTH}
          readOnly={value === undefined}
          value={value ?? ''}
          aria-invalid={error !== undefined}
          aria-describedby={errorId}
          {...input}
        />
      </label>
      <p id={errorId}>{error}</p>
    </div>
  )
}
