import type { ReactNode } from 'react'
import { useDraft } from 'redux-keep-latest/react'
import type { Refusal, SettingName } from '../../common/api'
import { Conflicts, DraftStatusLine, Field, type FieldProps } from '../ui/drafts'
import { settings } from './settings'

const labels = { name: 'Name', email: 'Email', homeAirport: 'Home airport' }

export function SettingsForm({ userId }: { userId: string }): ReactNode {
  const draft = useDraft(settings, userId)
  const messageFor = (name: SettingName): string | undefined => {
    const error = draft.refusals.find(({ field }) => field === name)?.error
    const body = error?.body as Partial<Refusal> | undefined
    return body?.fields?.[name] ?? body?.error ?? error?.message
  }
  const bind = (name: SettingName): FieldProps => ({
    name,
    label: labels[name],
    value: draft.value?.[name],
    error: messageFor(name),
    onChange: ({ target }) => {
      draft.edit({ [name]: target.value })
    },
  })

  return (
    <div className="fields">
      <Field {...bind('name')} />
      <Field {...bind('email')} inputMode="email" autoCapitalize="none" />
      <Field {...bind('homeAirport')} autoCapitalize="characters" />
      <Conflicts draft={draft} labels={labels} />
      <DraftStatusLine draft={draft} />
    </div>
  )
}
