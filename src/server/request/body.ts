import { type Limits, limitExceeded } from "../../types/limits.ts";
import { badRequest, refusal } from "../errors.ts";
import { exchangeOf } from "../exchange.ts";
import { type Capacity, SMALL_BYTES } from "../limits/capacity.ts";
import { timerMs } from "../limits/timer.ts";

/** Many clients read no answer until they have sent everything, so this much of a refused body is read and dropped. */
const MOST_DROPPED_BYTES = 64 * 2 ** 20;

const utf8 = new TextDecoder("utf-8", { fatal: true });

function checkSize(bytes: number, limits: Limits): void {
  if (bytes <= limits.maxBodyBytes) return;
  throw refusal(limitExceeded(limits, "maxBodyBytes", "Send fewer rows at a time."), { status: 413 });
}

/** Hands each chunk to `take` until it throws, which `refuse` hears at once. */
async function drain(
  body: AsyncIterable<Uint8Array>,
  take: (chunk: Uint8Array) => void,
  refuse: (error: unknown) => void,
): Promise<void> {
  let dropped = 0;
  for await (const chunk of body) {
    if (dropped > MOST_DROPPED_BYTES) return;
    try {
      if (dropped === 0) take(chunk);
      else dropped += chunk.length;
    } catch (error) {
      dropped = chunk.length;
      refuse(error);
    }
  }
}

async function readBytes(request: Request, limits: Limits, capacity: Capacity): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  let timer: NodeJS.Timeout | undefined;
  let isOver = false;
  const take = (chunk: Uint8Array): void => {
    if (isOver) throw badRequest("The request has already been answered.");
    size += chunk.length;
    checkSize(size, limits);
    if (size > SMALL_BYTES) capacity.holdBytes(exchangeOf(request), chunk.length);
    chunks.push(chunk);
  };
  try {
    await new Promise<void>((resolve, reject) => {
      const tooSlow = (): void =>
        reject(refusal(limitExceeded(limits, "maxClientMs"), { status: 408, headers: { connection: "close" } }));
      timer = setTimeout(tooSlow, timerMs(limits.maxClientMs));
      drain(request.body as AsyncIterable<Uint8Array>, take, reject).then(resolve, () =>
        reject(badRequest("The request's body was cut short.")),
      );
    });
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  } finally {
    clearTimeout(timer);
    isOver = true;
    chunks.length = 0;
  }
}

/** A request's body as text, within the limits on its size and on the time that it takes to come. */
export async function readBody(request: Request, limits: Limits, capacity: Capacity): Promise<string> {
  checkSize(Number(request.headers.get("content-length")), limits);
  // A framework's body parser leaves no stream, only the text.
  const bytes = request.body ? await readBytes(request, limits, capacity) : Buffer.from(await request.text());
  checkSize(bytes.length, limits);
  try {
    return utf8.decode(bytes);
  } catch {
    throw badRequest("The request's body is not UTF-8.");
  }
}
