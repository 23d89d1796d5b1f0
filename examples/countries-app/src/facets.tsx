import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { graphql } from "./generated/index.ts";

const LANGUAGES = graphql(`
  query Languages {
    countries(
      explode: "languages"
      steps: [{ groupBy: { keys: "value AS language", aggregates: "count(*) AS countries" } }]
      orderBy: ["countries DESC", "language"]
      first: 15
    ) {
      rows
    }
  }
`);

interface Props {
  readonly chosen: string | null;
  readonly onChoose: (language: string | null) => void;
}

export function Facets({ chosen, onChoose }: Props): ReactNode {
  const { data, error } = useQuery(LANGUAGES);
  return (
    <nav aria-label="Languages">
      <button type="button" aria-pressed={chosen === null} onClick={() => onChoose(null)}>
        All languages
      </button>
      {/* The compiler knows that these rows have `language` and `countries`, and nothing else. */}
      {data?.countries.rows.map(({ language, countries }) => (
        <button key={language} type="button" aria-pressed={chosen === language} onClick={() => onChoose(language)}>
          {language} <span>{countries}</span>
        </button>
      ))}
      {error && <p role="alert">{error.message}</p>}
    </nav>
  );
}
