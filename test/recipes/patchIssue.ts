// patchIssue.ts
import { createWrite } from 'redux-keep-latest'
import { endpoints } from './issuesApi'

export const patchIssue = createWrite('patchIssue', endpoints.patchIssue, {
  retry: Infinity,
  optimisticUpdates: (patch, update) => {
    update(endpoints.getIssue, patch.id, (issue) => ({ ...issue, ...patch }))
    update(endpoints.listIssues, (list, show) =>
      list
        .map((issue) => (issue.id === patch.id ? { ...issue, ...patch } : issue))
        .filter((issue) => issue.isOpen || show === 'all'),
    )
  },
})
