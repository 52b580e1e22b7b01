import { useState, type ReactNode } from 'react'
import { NOTE_ID } from '../../../common/api'
import type { NetworkName } from '../../../common/networks'
import { note } from '../../features/note'
import source from '../../features/note?raw'
import { NoteEditor } from '../../features/NoteEditor'
import editorSource from '../../features/NoteEditor?raw'
import { useAppSelector } from '../../features/store'
import watchSource from '../../features/keepUnsaved?raw'
import { useConditions } from '../conditions'
import { NetworkChoice, saveNetworks } from '../NetworkChoice'
import { Source } from '../ui/Code'
import { Section } from '../ui/Section'
import { changeNote, OtherDevice } from './OtherDevice'

export function NoteSection(): ReactNode {
  const base = useAppSelector((state) => note.select(state, NOTE_ID).base)
  const [network, setNetwork] = useState<NetworkName>('slow')
  useConditions('/api/notes', { network })

  return (
    <Section
      id="note"
      title="Shared note"
      lead="Take the server down, go offline in DevTools, or close the tab mid-word."
    >
      <div className="card stack">
        <NoteEditor id={NOTE_ID} />
        <OtherDevice field="note" change={changeNote} base={base} />
        <NetworkChoice options={saveNetworks} value={network} onChange={setNetwork} />
      </div>
      <Source path="features/note.ts" text={source} />
      <Source path="features/NoteEditor.tsx" text={editorSource} />
      <Source path="features/keepUnsaved.ts" text={watchSource} />
    </Section>
  )
}
