// Runs a bundle from dist/ with V8's compiled code cached, which halves start-up. Node 22 can do that by itself, and
// keeps its cache in the temporary folder as this does; Node 20 cannot.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const vm = require('node:vm');

const LENGTH_BYTES = 4;
const CHUNK_BYTES = 32 * 1024;
/** By then a program that lives on has run the code that its start needs. */
const WARM_MS = 2000;
/** Ends the name of a cache that was saved before the program had done its work. */
const EARLY = '-early';

const cacheDir = path.join(os.tmpdir(), `sidecar-compile-cache-${process.getuid?.() ?? 'user'}`);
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
  const complete = hash && load(cacheFile);
  const cachedData = complete ?? (hash && load(cacheFile + EARLY));

  const script = new vm.Script(source, { filename, cachedData });
  const isCold = !cachedData || script.cachedDataRejected;
  if (hash && (isCold || !complete)) saveAsItRuns(script, cacheFile, isCold);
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
 * request, again once it is warm, and at exit.
 */
function saveAsItRuns(script, file, isCold) {
  let savedBytes = 0;
  const saveComplete = () => {
    const code = script.createCachedData();
    // V8 drops code that has long been idle, so a later state may hold less.
    if (code.length <= savedBytes) return;
    save(code, file, file + EARLY);
    savedBytes = code.length;
  };
  if (isCold) setTimeout(() => save(script.createCachedData(), file + EARLY, file)).unref();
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

/** Removes the file `replaced` once `file` is written. */
function save(code, file, replaced) {
  const draft = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(cacheDir, { recursive: true, mode: 0o700 });
    if (!isPrivate(cacheDir)) return;
    fs.writeFileSync(draft, pack(code));
    if (fs.lstatSync(file, { throwIfNoEntry: false })?.isDirectory()) fs.rmSync(file, { recursive: true });
    fs.renameSync(draft, file);
    fs.rmSync(replaced, { force: true, recursive: true });
  } catch {
    // Without a cache it only starts more slowly.
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/**
 * V8 does not check cached code, and crashes on damage. So a file holds the code twice, then its length. Comparing the
 * copies is faster than loading `node:crypto` or `node:zlib` for a checksum.
 */
function pack(code) {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(code.length);
  return Buffer.concat([code, code, length]);
}

/** Undefined for a damaged file. */
function readPacked(descriptor, size) {
  const end = size - LENGTH_BYTES;
  const length = end / 2;
  if (end <= 0 || read(descriptor, Buffer.alloc(LENGTH_BYTES), end).readUInt32LE() !== length)
    return undefined;
  const code = readStart(descriptor, length);
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let start = 0; start < length; start += CHUNK_BYTES) {
    const copy = read(descriptor, chunk, length + start).subarray(0, length - start);
    if (!copy.equals(code.subarray(start, start + CHUNK_BYTES))) return undefined;
  }
  return code;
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
