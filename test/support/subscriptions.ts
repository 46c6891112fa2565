import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';

/** A standard client, which does not reconnect. */
export const socketClient = ({ url }, { headers, ...options }) =>
  createClient({
    url: `${url.replace('http', 'ws')}/graphql`,
    webSocketImpl: class extends WebSocket {
      constructor(address, protocol) {
        super(address, protocol, { headers });
      }
    },
    retryAttempts: 0,
    ...options,
  });

export const withToken = (token) => ({ connectionParams: { authorization: `Bearer ${token}` } });

/** Resolves once the server has ended the subscription. It rejects with the server's errors or the socket's closing. */
export async function allEvents(platform, credential, query) {
  const client = socketClient(platform, typeof credential === 'string' ? withToken(credential) : credential);
  const events = [];
  for await (const event of client.iterate({ query })) events.push(event);
  return events;
}
