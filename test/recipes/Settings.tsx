// Settings.tsx
import { fetchJson } from 'redux-keep-latest'
import { createDraft } from 'redux-keep-latest/autosave'
import { useDraft } from 'redux-keep-latest/react'

export const settings = createDraft('settings', {
  load: (userId: string, { signal }) =>
    fetchJson<{ name: string; email: string }>(`/api/settings/${userId}`, { signal }),
  save: ({ id, changes }, { signal }) =>
    fetchJson(`/api/settings/${id}`, { method: 'PATCH', json: changes, signal, keepalive: true }),
})

export function Settings({ userId }: { userId: string }) {
  const draft = useDraft(settings, userId)
  const { value, edit, status, conflicts, refusals } = draft
  if (status === 'failed') return <button onClick={draft.reload}>Loading failed. Try again</button>
  if (!value) return <p>Loading…</p>

  // This server answers 422 with a message for each bad field.
  const messageFor = (name: string) => {
    const error = refusals.find(({ field }) => field === name)?.error
    return error?.status === 422 ? (error.body as Record<string, string>)[name] : error?.message
  }
  return (
    <>
      {(['name', 'email'] as const).map((field) => (
        <label key={field}>
          {field} <input value={value[field]} onChange={(e) => edit({ [field]: e.target.value })} />
          {messageFor(field)}
        </label>
      ))}
      {conflicts.map(({ field, mine, theirs }) => (
        <p role="alert" key={field}>
          The {field} was changed elsewhere.
          <button onClick={() => draft.keepMine(field)}>Keep “{mine}”</button>
          <button onClick={() => draft.keepTheirs(field)}>Take “{theirs}”</button>
        </p>
      ))}
      <p role="status">{status}</p>
    </>
  )
}
