// MemberCard.tsx
import { createRequest, fetchJson } from 'redux-keep-latest'
import { skipToken, useRequest } from 'redux-keep-latest/react'

export const loadMember = createRequest(
  'loadMember',
  (id: number, { signal }) =>
    fetchJson<{ name: string; teamId: number | null }>(`/api/members/${id}`, { signal }),
  { keyBy: (id) => id },
)

export const loadTeam = createRequest(
  'loadTeam',
  (id: number, { signal }) => fetchJson<{ name: string }>(`/api/teams/${id}`, { signal }),
  { keyBy: (id) => id },
)

export function MemberCard({ id }: { id: number }) {
  const member = useRequest(loadMember, id)
  const teamId = member.currentData?.teamId
  const team = useRequest(loadTeam, teamId ?? skipToken)

  const failed = [member, team].find(({ error }) => error)
  return (
    <article>
      <h2>{member.currentData?.name}</h2>
      {failed ? (
        <p role="alert">
          Loading failed. <button onClick={failed.refetch}>Try again</button>
        </p>
      ) : (
        <p>{teamId === null ? 'No team' : (team.currentData?.name ?? 'Loading…')}</p>
      )}
    </article>
  )
}
