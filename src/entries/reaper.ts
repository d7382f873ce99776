import { text } from 'node:stream/consumers';
import { killTree } from '../models/agent-cli/process-tree.ts';

// Stdin closes when the process that started us is done with its agent, or dies in any way.
const treeId = await text(process.stdin);
if (treeId) killTree(treeId);
