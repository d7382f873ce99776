// Runs a bundle from dist/ with V8's compiled code cached, which halves start-up. Node 22 can do that by itself, and
// keeps its cache in the temporary folder as this does; Node 20 cannot.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

/** A cache file ends with the length of its code and the number of runs that it has learnt from. */
const TRAILER_BYTES = 8;
const CHUNK_BYTES = 32 * 1024;
/** By then a program that lives on has run the code that its start needs. */
const WARM_MS = 2000;
/** Runs take different paths through a program, so each of the first few adds its code to the cache. */
const LEARNING_RUNS = 5;

// Loading `node:os` would take longer than reading the cache.
const tmpdir =
  process.platform === 'win32'
    ? require('node:os').tmpdir()
    : process.env.TMPDIR || process.env.TMP || process.env.TEMP || '/tmp';
// A relative one would put the cache into the user's project.
const cacheDir = path.join(
  path.isAbsolute(tmpdir) ? tmpdir : '/tmp',
  `sidecar-compile-cache-${process.getuid?.() ?? 'user'}`,
);
const libraries = new Map();
const atExit = [];
/** Files are read into one buffer, because fresh memory is slow. */
let scratch = Buffer.alloc(0);

process.once('exit', () => atExit.forEach((step) => step()));

module.exports = launch;

/** V8 caches only the functions that have run, so each `purpose` (a command or hook event) has its own cache file. */
function launch(name, purpose = '') {
  const filename = path.join(__dirname, '../dist', `${name}.cjs`);
  const source = withFile(filename, (descriptor, size) => readStart(descriptor, size).toString('latin1'));
  // V8 checks only the length of the source. The build ends each bundle with a hash of it.
  const hash = /\/\/ (\w+)\n$/.exec(source.slice(-20))?.[1];
  const key = [name, /^[a-z-]{0,20}$/.test(purpose) ? purpose : '', hash, process.version, process.arch];
  // V8 rejects code that was compiled under other flags.
  const cacheFile = path.join(cacheDir, [...key, process.execArgv.length].join('-'));
  const cache = hash ? load(cacheFile) : undefined;

  const script = new vm.Script(source, { filename, cachedData: cache?.code });
  const runs = script.cachedDataRejected ? undefined : cache?.runs;
  if (hash && (runs ?? 0) < LEARNING_RUNS) saveAsItRuns(script, cacheFile, runs);
  const bundle = { exports: {} };
  script.runInThisContext()(requireFromBundle, bundle, bundle.exports, filename);
  return bundle.exports;
}

function requireFromBundle(id) {
  if (!id.startsWith('bundle:')) return require(id);
  if (!libraries.has(id)) libraries.set(id, launch(id.slice('bundle:'.length)));
  return libraries.get(id);
}

/**
 * A program may be killed at any moment, and hosts end the MCP server that way. So its code is saved before it reads any
 * request, again once it is warm, and at exit. `runs` is undefined if there was no usable cache.
 */
function saveAsItRuns(script, file, runs) {
  let savedBytes = 0;
  const saveComplete = () => {
    const code = script.createCachedData();
    // V8 drops code that has long been idle, so a later state may hold less.
    if (code.length <= savedBytes) return;
    save(file, { code, runs: (runs ?? 0) + 1 });
    savedBytes = code.length;
  };
  if (runs === undefined) setTimeout(() => save(file, { code: script.createCachedData(), runs: 0 })).unref();
  setTimeout(saveComplete, WARM_MS).unref();
  atExit.push(saveComplete);
}

function load(file) {
  try {
    return isPrivate(cacheDir) && fs.lstatSync(file).isFile() ? withFile(file, readPacked) : undefined;
  } catch {
    return undefined;
  }
}

function save(file, cache) {
  const draft = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(cacheDir, { recursive: true, mode: 0o700 });
    if (!isPrivate(cacheDir)) return;
    fs.writeFileSync(draft, pack(cache));
    if (fs.lstatSync(file, { throwIfNoEntry: false })?.isDirectory()) fs.rmSync(file, { recursive: true });
    fs.renameSync(draft, file);
  } catch {
    // Without a cache it only starts more slowly.
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/**
 * V8 does not check cached code, and crashes on damage. So a file holds the code twice, then its trailer. Comparing the
 * copies is faster than loading `node:crypto` or `node:zlib` for a checksum.
 */
function pack({ code, runs }) {
  const trailer = Buffer.alloc(TRAILER_BYTES);
  trailer.writeUInt32LE(code.length);
  trailer.writeUInt32LE(runs, 4);
  return Buffer.concat([code, code, trailer]);
}

/** Undefined for a damaged file. */
function readPacked(descriptor, size) {
  const end = size - TRAILER_BYTES;
  if (end <= 0) return undefined;
  const trailer = read(descriptor, Buffer.alloc(TRAILER_BYTES), end);
  const length = trailer.readUInt32LE();
  if (length * 2 !== end) return undefined;
  const code = readStart(descriptor, length);
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let start = 0; start < length; start += CHUNK_BYTES) {
    const copy = read(descriptor, chunk, length + start).subarray(0, length - start);
    if (!copy.equals(code.subarray(start, start + CHUNK_BYTES))) return undefined;
  }
  return { code, runs: trailer.readUInt32LE(4) };
}

function withFile(file, use) {
  const descriptor = fs.openSync(file, 'r');
  try {
    return use(descriptor, fs.fstatSync(descriptor).size);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The next call overwrites the result. The spare room costs nothing until it is used. */
function readStart(descriptor, length) {
  if (scratch.length < length) scratch = Buffer.allocUnsafeSlow(2 * length);
  return read(descriptor, scratch.subarray(0, length), 0);
}

function read(descriptor, buffer, position) {
  return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, buffer.length, position));
}

/** What is in the cache gets run, so nobody else may have put it there. Windows has a temporary folder for each user. */
function isPrivate(dir) {
  const stats = fs.lstatSync(dir);
  return (
    stats.isDirectory() && (!process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o077) === 0))
  );
}
