// issueDraft.ts
import { createDraft } from 'redux-keep-latest/autosave'
import { endpoints } from './issuesApi'

export const issueDraft = createDraft('issueDraft', {
  load: endpoints.getIssue,
  save: ({ id, changes }, api) => endpoints.patchIssue({ ...changes, id }, api),
})
