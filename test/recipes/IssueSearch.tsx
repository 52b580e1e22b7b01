// IssueSearch.tsx
import { createRequest } from 'redux-keep-latest'
import { skipToken, useRequest } from 'redux-keep-latest/react'
import { endpoints } from './issuesApi'

const findIssues = createRequest('findIssues', endpoints.findIssues, { overtakeAfter: 250 })

export function IssueSearch({ text }: { text: string }) {
  const { data } = useRequest(findIssues, text || skipToken) // was useFindIssuesQuery(text)
  return data?.map(({ id, title }) => <p key={id}>{title}</p>)
}
