export type ErrorCode =
  "BAD_TRANSFORM" | "BAD_VALUE" | "BAD_CURSOR" | "LIMIT_EXCEEDED" | "FORBIDDEN" | "ENGINE_UNAVAILABLE";

/** A fault whose message is written for the user, and is safe to send to a client. */
export class ReshapeError extends Error {
  override readonly name: string = "ReshapeError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  /** GraphQL copies this onto the error that it sends. */
  get extensions(): { code: ErrorCode } {
    return { code: this.code };
  }
}

/** The request is wrong, whatever the rows hold. */
export const badTransform = (message: string): ReshapeError => new ReshapeError("BAD_TRANSFORM", message);

/** One row's value is wrong. The engine adds the table, row and column. */
export const badValue = (message: string): ReshapeError => new ReshapeError("BAD_VALUE", message);

export const hasCode = (error: unknown, code: ErrorCode): error is ReshapeError =>
  error instanceof ReshapeError && error.code === code;

/** Runs `work`, and starts the message of any coded error with the place where it arose. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ReshapeError)) throw error;
    throw new ReshapeError(error.code, `${place}: ${error.message}`);
  }
}

/** User text for a message: quoted, escaped and cut short. */
export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
