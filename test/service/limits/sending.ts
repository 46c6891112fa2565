import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { json, text } from 'node:stream/consumers';

/** Gives the answer to a POST whose body begins with these bytes and never ends. */
export async function answerMidway(url, headers, beginning) {
  const sent = request(url, { method: 'POST', headers, agent: false }).on('error', () => undefined);
  sent.write(beginning);
  const [response] = await once(sent, 'response');
  return json(response).finally(() => sent.destroy());
}

/** As Python's urllib does: it asks for the connection to be closed, and reads nothing until all is written. */
export async function answerAfterSending(url, headers, body) {
  const { hostname, port, pathname } = new URL(url);
  const fields = Object.entries({
    host: hostname,
    connection: 'close',
    'content-length': body.length,
    ...headers,
  });
  const socket = connect(port, hostname).pause();
  socket.write(
    `POST ${pathname} HTTP/1.1\r\n${fields.map((field) => `${field.join(': ')}\r\n`).join('')}\r\n`,
  );
  await new Promise((resolve, reject) =>
    socket.on('error', reject).write(body, (error) => (error ? reject(error) : resolve())),
  );
  return JSON.parse((await text(socket)).split('\r\n\r\n')[1]);
}
