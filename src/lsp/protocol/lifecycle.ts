// The protocol allows other messages only between `initialize` and `shutdown`, and its library does not see to that.
import { type Connection, createConnection, ErrorCodes, Message, ResponseError } from "vscode-languageserver/node";

type Phase = "new" | "running" | "shut down";

/** A request that is out of turn gets this method, since only a handler can answer. */
const REFUSED = "burin/refused";

function refusalIn(phase: Phase): ResponseError {
  if (phase === "new") return new ResponseError(ErrorCodes.ServerNotInitialized, "The server is not initialized yet.");
  const state = phase === "running" ? "is initialized already" : "has been shut down";
  return new ResponseError(ErrorCodes.InvalidRequest, `The server ${state}.`);
}

/** A connection that refuses the requests, and drops the notifications, that come out of turn. */
export function connectInOrder(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): Connection {
  let phase: Phase = "new";
  const connection = createConnection(input, output, {
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isNotification(message))
          return phase === "running" || message.method === "exit" ? next(message) : undefined;
        if (!Message.isRequest(message)) return next(message);
        if (phase !== (message.method === "initialize" ? "new" : "running"))
          return next({ ...message, method: REFUSED, params: { phase } } as Message);
        phase = message.method === "shutdown" ? "shut down" : "running";
        return next(message);
      },
    },
  });
  connection.onRequest(REFUSED, (refused: { phase: Phase }) => refusalIn(refused.phase));
  return connection;
}
