import { useQuery } from "@apollo/client/react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { graphql } from "./generated/index.ts";

const SPOKEN = graphql(`
  query Spoken($language: String, $after: String) {
    countries(
      explode: "languages"
      where: ":language IS NULL OR value = :language"
      params: { language: $language }
      orderBy: "name.common"
      first: 30
      after: $after
    ) {
      totalCount
      edges {
        cursor
        node {
          name { common }
          region
          language: asString(expr: "value")
        }
      }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export function CountryList({ language }: { readonly language: string | null }): ReactNode {
  const { data, error, fetchMore } = useQuery(SPOKEN, { variables: { language } });
  const [pageError, setPageError] = useState<Error>();
  const end = useRef<HTMLParagraphElement>(null);
  const pageInfo = data?.countries.pageInfo;
  const after = pageInfo?.hasNextPage ? pageInfo.endCursor : null;

  // Each cursor is followed once, when the end of the list comes into view.
  useEffect(() => {
    if (!after || !end.current) return;
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      fetchMore({ variables: { after } }).catch(setPageError);
    });
    observer.observe(end.current);
    return () => observer.disconnect();
  }, [after, fetchMore]);

  const fault = error ?? pageError;
  return (
    <main>
      <table>
        <thead>
          <tr>
            <th>Country</th>
            <th>Region</th>
            <th>Language</th>
          </tr>
        </thead>
        <tbody>
          {data?.countries.edges.map(({ cursor, node }) => (
            <tr key={cursor}>
              <td>{node.name?.common}</td>
              <td>{node.region}</td>
              <td>{node.language}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p ref={end} role="status">
        {data ? `${data.countries.edges.length} of ${data.countries.totalCount}` : !fault && "Loading…"}
      </p>
      {fault && <p role="alert">{fault.message}</p>}
    </main>
  );
}
