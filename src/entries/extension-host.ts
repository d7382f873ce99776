// Loads one extension, answers one request on descriptor 3, and exits. What the extension prints goes nowhere.
import fs from 'node:fs';
import { register } from 'node:module';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import type { Extension } from '../../types/index.d.ts';
import { messageOf } from '../base/errors.ts';
import { type ExtensionRequest, HANDLERS } from '../team/extensions/protocol.ts';

const REPLY_DESCRIPTOR = 3;

register('./extension-loader.js', import.meta.url);
const reply = await answer(String(process.argv[2]), (await json(process.stdin)) as ExtensionRequest).then(
  (result) => ({ result }),
  (error: unknown) => ({ error: messageOf(error) }),
);
fs.createWriteStream('', { fd: REPLY_DESCRIPTOR }).end(JSON.stringify(reply), () => process.exit());

async function answer(file: string, request: ExtensionRequest): Promise<unknown> {
  const module = (await import(pathToFileURL(file).href)) as Extension & { default?: Extension };
  const extension = module.default ?? module;
  switch (request.type) {
    case 'describe':
      return {
        match: extension.match,
        handlers: HANDLERS.filter((name) => extension[name]),
        tools: extension.tools,
      };
    case 'event':
      return extension[request.handler]?.(request.event as never);
    case 'tool':
      return extension.tools?.[request.name]?.run(request.input, { project: process.cwd() });
  }
}
