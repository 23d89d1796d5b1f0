/** Follows a connection's cursors to its end, and gives all the rows in forward order. */
export async function walk(
  api,
  table: string,
  args: string,
  { size = 3, backward = false, variables = {}, declared = "", between = () => {} } = {},
) {
  const paging = backward ? `last: ${size}, before: $cursor` : `first: ${size}, after: $cursor`;
  const query = `query ($cursor: String ${declared}) { ${table}(${args} ${paging}) {
    rows pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`;
  const pages = [];
  for (let cursor = null, more = true; more; ) {
    const { rows, pageInfo } = await api.get(query, { ...variables, cursor });
    more = backward ? pageInfo.hasPreviousPage : pageInfo.hasNextPage;
    if (more && rows.length !== size) throw new Error(`A page of ${rows.length} rows says that more follow.`);
    if (pages.length > 0 && rows.length === 0 && between.length === 0)
      throw new Error("The page before promised rows.");
    if (pages.push(rows) > 2000) throw new Error("The pages do not end.");
    cursor = backward ? pageInfo.startCursor : pageInfo.endCursor;
    if (more) await between(pages.length);
  }
  return (backward ? pages.reverse() : pages).flat();
}
