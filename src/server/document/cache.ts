import type { DocumentNode } from "graphql";

const MOST_DOCUMENTS = 500;
/** A parsed query takes up to a hundred times the memory of its text. */
const MOST_CHARACTERS = 400_000;
const LONGEST_QUERY = 50_000;

/** The most recently used queries, parsed. Yoga's validation results and our plans live as long as a document does. */
export class DocumentCache {
  private readonly documents = new Map<string, DocumentNode>();
  private characters = 0;

  get(query: string): DocumentNode | undefined {
    const document = query.length <= LONGEST_QUERY ? this.documents.get(query) : undefined;
    if (document && this.documents.delete(query)) this.documents.set(query, document);
    return document;
  }

  set(query: string, document: DocumentNode): void {
    if (query.length > LONGEST_QUERY || this.documents.has(query)) return;
    this.documents.set(query, document);
    this.characters += query.length;
    for (const oldest of this.documents.keys()) {
      if (this.characters <= MOST_CHARACTERS && this.documents.size <= MOST_DOCUMENTS) return;
      this.documents.delete(oldest);
      this.characters -= oldest.length;
    }
  }
}
