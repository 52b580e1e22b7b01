import { useState, type ReactNode } from 'react'
import { MAX_NOTE_LENGTH } from '../../../common/api'
import type { NetworkName } from '../../../common/networks'
import { editNote, loadNote } from '../../features/autosave'
import source from '../../features/autosave?raw'
import type { NoteState } from '../../features/noteSlice'
import sliceSource from '../../features/noteSlice?raw'
import { useAppDispatch, useAppSelector } from '../../features/store'
import { useConditions } from '../conditions'
import { NetworkChoice } from '../NetworkChoice'
import { Source } from '../ui/Code'
import { Section } from '../ui/Section'
import { Status, type Look } from '../ui/Status'

const states: Record<NoteState['status'] | 'offline', [Look, string]> = {
  loading: [{ icon: 'spinner', tone: 'quiet' }, 'Loading…'],
  saving: [{ icon: 'spinner', tone: 'busy' }, 'Saving…'],
  saved: [{ icon: 'check', tone: 'good' }, 'Saved'],
  retrying: [{ icon: 'retry', tone: 'warn' }, 'Not saved yet. Retrying…'],
  offline: [{ icon: 'pause', tone: 'warn' }, 'Offline. Edits wait until you are back'],
  failed: [{ icon: 'warning', tone: 'bad' }, 'The request failed'],
}

export function AutosaveSection(): ReactNode {
  const dispatch = useAppDispatch()
  const { draft, saved, status, isOffline } = useAppSelector((state) => state.note)
  const [look, message] = states[isOffline ? 'offline' : status]
  const [network, setNetwork] = useState<NetworkName>('slow')
  useConditions('/api/note', { network })

  return (
    <Section
      id="autosave"
      title="Autosave"
      lead="Take the server down, go offline in DevTools, or close the tab mid-word."
    >
      <div className="card stack">
        <textarea
          aria-label="Note"
          placeholder="Write a note for the trip…"
          rows={3}
          maxLength={MAX_NOTE_LENGTH}
          readOnly={!saved}
          value={draft.text}
          onChange={(event) => {
            dispatch(editNote(event.target.value))
          }}
        />
        <div className="status-line" data-tone={look.tone}>
          <p role="status">
            <Status {...look}>{message}</Status>
          </p>
          {status === 'failed' && (
            <button
              onClick={() => {
                if (saved) dispatch(editNote(draft.text))
                else dispatch(loadNote())
              }}
            >
              Try again
            </button>
          )}
        </div>
        <figure className="server-copy">
          <figcaption>The server’s copy, as of its last answer</figcaption>
          <blockquote>{saved?.text}</blockquote>
        </figure>
        <NetworkChoice
          options={['fast', 'slow', 'flaky', 'down']}
          value={network}
          onChange={setNetwork}
        />
      </div>
      <Source path="features/autosave.ts" text={source} />
      <Source path="features/noteSlice.ts" text={sliceSource} />
    </Section>
  )
}
