import { InMemoryCache } from "@apollo/client";
import { relayStylePagination } from "@apollo/client/utilities";

const PAGING = ["first", "after", "last", "before"];

/** Pages join into one list. Any other argument makes other rows, and so another list. */
export const reshapedPages = relayStylePagination((args) =>
  Object.keys(args ?? {})
    .filter((name) => !PAGING.includes(name))
    .sort(),
);

export const cache = new InMemoryCache({
  // Exploded rows share their source's `id`, so it does not identify them.
  dataIdFromObject: () => false,
  typePolicies: { Query: { fields: { countries: reshapedPages } } },
});
