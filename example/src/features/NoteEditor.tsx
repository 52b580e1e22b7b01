import type { ReactNode } from 'react'
import { useDraft } from 'redux-keep-latest/react'
import { MAX_NOTE_LENGTH } from '../../common/api'
import { Conflicts, DraftStatusLine } from '../ui/drafts'
import { note } from './note'

export function NoteEditor({ id }: { id: string }): ReactNode {
  const draft = useDraft(note, id)
  const { value, base, edit } = draft

  return (
    <>
      <textarea
        className="note"
        name="text"
        aria-label="Note"
        placeholder="Write a note for the trip…"
        rows={3}
        maxLength={MAX_NOTE_LENGTH}
        readOnly={!value}
        value={value?.text ?? ''}
        onChange={({ target }) => {
          edit({ text: target.value })
        }}
      />
      <figure className="server-copy">
        <figcaption>The server’s copy, as of its last answer</figcaption>
        <blockquote>{base?.text ?? '…'}</blockquote>
      </figure>
      <Conflicts draft={draft} labels={{ text: 'Note' }} />
      <DraftStatusLine draft={draft} />
    </>
  )
}
