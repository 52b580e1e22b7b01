// Inbox.tsx
import { useState } from 'react'
import { createRequest, createWrite, fetchJson } from 'redux-keep-latest'
import { useRequest, useWrite } from 'redux-keep-latest/react'

type Mail = { id: number; subject: string; isArchived: boolean }

const loadInbox = createRequest('loadInbox', (_: void, { signal }) =>
  fetchJson<Mail[]>('/api/inbox', { signal }),
)
const fileMail = createWrite(
  'fileMail',
  ({ id, isArchived }: Mail, { signal }) =>
    fetchJson(`/api/mails/${id}`, { method: 'PATCH', json: { isArchived }, signal }),
  {
    updates: loadInbox,
    optimistic: (mails, mail) => {
      const others = mails.filter(({ id }) => id !== mail.id)
      return mail.isArchived ? others : [...others, mail].sort((a, b) => a.id - b.id)
    },
  },
)

export function Inbox() {
  const { data: mails } = useRequest(loadInbox)
  const [file] = useWrite(fileMail)
  const [undoable, setUndoable] = useState<Mail>()
  function move(mail: Mail, isArchived: boolean) {
    file({ ...mail, isArchived })
    setUndoable(isArchived ? mail : undefined)
  }
  return (
    <>
      {mails?.map((mail) => (
        <button key={mail.id} onClick={() => move(mail, true)}>
          Archive {mail.subject}
        </button>
      ))}
      {undoable && <button onClick={() => move(undoable, false)}>Undo</button>}
    </>
  )
}
