import { type ReactNode, useActionState } from "react";
import { saveHeadersText } from "../session/headers.ts";

interface Props {
  /** Tries the saved headers, and tells whether the server took them. */
  readonly enter: () => Promise<boolean>;
  readonly skip: () => void;
}

export function TokenForm({ enter, skip }: Props): ReactNode {
  const [wasRefused, submit, isBusy] = useActionState(async (_before: boolean, form: FormData) => {
    const token = String(form.get("token")).replace(/^\s*(Bearer\s+)?|\s+$/gi, "");
    saveHeadersText(JSON.stringify({ Authorization: `Bearer ${token}` }, null, 2));
    return !(await enter());
  }, false);
  return (
    <form className="token-form" action={submit}>
      <h1>This server needs a token</h1>
      <p>
        It is sent as <code>Authorization: Bearer …</code> and forgotten when you close this tab. You can change it
        later in Headers, below the editor.
      </p>
      <input
        name="token"
        type="password"
        autoComplete="off"
        aria-label="Token"
        placeholder="Token"
        pattern="[ -~]+"
        required
      />
      {wasRefused && <p role="alert">The server refused that token.</p>}
      <div>
        <button type="submit" disabled={isBusy}>
          Open the explorer
        </button>
        <button type="button" onClick={skip}>
          Set other headers
        </button>
      </div>
    </form>
  );
}
