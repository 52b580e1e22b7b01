// SaveBar.tsx
import { useSaveStatus } from 'redux-keep-latest/react'

const lines = { saved: 'Saved', saving: 'Saving…', delayed: 'Not saved yet', failed: 'Not saved' }
const verbs: Record<string, string> = { addLabel: 'add a label', renameLabel: 'rename a label' }

export function SaveBar() {
  const { status, failed } = useSaveStatus()
  return (
    <>
      <p role="status">{lines[status]}</p>
      {failed.map(({ requestId, name, retry, dismiss }) => (
        <p role="alert" key={requestId}>
          Could not {verbs[name] ?? 'save a change'}. <button onClick={retry}>Retry</button>
          <button onClick={dismiss}>Dismiss</button>
        </p>
      ))}
    </>
  )
}
