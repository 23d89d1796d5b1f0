/** What the stock client preset and gql.tada both make of the same query. */
export type Events = {
  events: {
    rows: unknown[];
    nodes: {
      id: number | string | null;
      day: string | null;
      at: string | null;
      extra: unknown;
      tagsItem: string | null;
      scores: { key: string; value: number | null }[] | null;
      size: number | null;
    }[];
  };
};
