import { createHash } from "node:crypto";

const isLegal = (name: string): boolean => /^(?!__)[A-Za-z_]\w*$/.test(name);

/** `Order Details` as `Order_Details`, `année` as `annee`, and letters of other scripts by their code points. */
function spelt(name: string): string {
  const plain = name
    .normalize("NFD")
    .replace(/(?<=[A-Za-z])\p{M}+/gu, "")
    .normalize("NFC")
    .replace(/[^\w\p{L}\p{N}]+/gu, "_")
    .replace(/\W/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`)
    .replace(/^_+|_+$/g, "");
  return /^[A-Za-z]/.test(plain) ? plain : `_${plain}`;
}

export const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** Hands out names that GraphQL can spell, each once. */
export class Namer {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** The wanted name if it can be had. A suffix comes from `identity` alone, so it is the same on every start. */
  claim(wanted: string, identity: string = wanted): string {
    const base = isLegal(wanted) ? wanted : spelt(wanted);
    let name = base;
    for (let digits = 4; this.taken.has(name); digits++) {
      name = `${base === "_" ? "" : base}_${createHash("sha256").update(identity).digest("hex").slice(0, digits)}`;
      if (digits > 64) name += digits;
    }
    this.taken.add(name);
    return name;
  }

  /** A name for each. Those that are legal as they stand choose first, so that they keep their own. */
  claimAll(wanted: readonly string[]): string[] {
    const own = wanted.map((name) => (isLegal(name) && !this.has(name) ? this.claim(name) : undefined));
    return wanted.map((name, i) => own[i] ?? this.claim(name));
  }
}

/** The GraphQL names of a struct's fields. */
export const memberNames = (fields: readonly { readonly name: string }[]): string[] =>
  new Namer().claimAll(fields.map(({ name }) => name));
