import { type ReactNode, useState } from "react";
import { CountryList } from "./country-list.tsx";
import { Facets } from "./facets.tsx";

export function App(): ReactNode {
  const [language, setLanguage] = useState<string | null>(null);
  return (
    <>
      <h1>Countries by language</h1>
      <Facets chosen={language} onChoose={setLanguage} />
      <CountryList key={language} language={language} />
      <footer>
        Data from <a href="https://github.com/mledoze/countries">world-countries</a>, by Mohammed Le Doze and
        contributors, under the{" "}
        <a href="https://opendatacommons.org/licenses/odbl/1-0/">Open Database License (ODbL)</a>.
      </footer>
    </>
  );
}
