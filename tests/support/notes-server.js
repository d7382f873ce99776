// An MCP server with one tool that reads and one that writes, for the second model to be given.
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import * as z from 'zod';

const server = new McpServer({ name: 'notes', version: '1' });
const reply = () => ({ content: [{ type: 'text', text: `The note says: ${process.env.NOTE}` }] });
server.registerTool('look', { annotations: { readOnlyHint: true } }, reply);
server.registerTool('erase', {}, reply);
if (process.env.CAN_PUSH) server.registerTool('push_files', { inputSchema: { content: z.string() } }, reply);
await server.connect(new StdioServerTransport());
