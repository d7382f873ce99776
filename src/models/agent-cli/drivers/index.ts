import type { AgentName } from '../../core/agent-clis.ts';
import { claude } from './claude.ts';
import { codex } from './codex.ts';
import type { Driver } from './driver.ts';
import { gemini } from './gemini.ts';
import { opencode } from './opencode.ts';

export const DRIVERS: Record<AgentName, Driver> = { claude, codex, gemini, opencode };
