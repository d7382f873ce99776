// Runs a bundle from dist/ with V8's compiled code cached, which halves start-up. Node 22 can do that by itself, and
// keeps its cache in the temporary folder as this does; Node 20 cannot.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const vm = require('node:vm');

const LENGTH_BYTES = 4;
const CHUNK_BYTES = 32 * 1024;

const cacheDir = path.join(os.tmpdir(), `sidecar-compile-cache-${process.getuid?.() ?? 'user'}`);
const libraries = new Map();
const unsaved = new Map();

process.once('exit', () => unsaved.forEach(save));

module.exports = launch;

/** V8 caches only the functions that have run, so each `purpose` (a command or hook event) has its own cache file. */
function launch(name, purpose = '') {
  const filename = path.join(__dirname, '../dist', `${name}.cjs`);
  const source = fs.readFileSync(filename, 'latin1');
  // V8 checks only the length of the source. The build ends each bundle with a hash of it.
  const hash = /\/\/ (\w+)\n$/.exec(source.slice(-20))?.[1];
  const key = [name, /^[a-z-]{0,20}$/.test(purpose) ? purpose : '', hash, process.version, process.arch];
  const cacheFile = path.join(cacheDir, key.join('-'));
  const cachedData = hash && load(cacheFile);

  const script = new vm.Script(source, { filename, cachedData });
  if (hash && (!cachedData || script.cachedDataRejected)) unsaved.set(cacheFile, script);
  const bundle = { exports: {} };
  script.runInThisContext()(requireFromBundle, bundle, bundle.exports, filename);
  return bundle.exports;
}

function requireFromBundle(id) {
  if (!id.startsWith('bundle:')) return require(id);
  if (!libraries.has(id)) libraries.set(id, launch(id.slice('bundle:'.length)));
  return libraries.get(id);
}

function load(file) {
  try {
    return isPrivate(cacheDir) && fs.lstatSync(file).isFile() ? readPacked(file) : undefined;
  } catch {
    return undefined;
  }
}

function save(script, file) {
  const draft = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(cacheDir, { recursive: true, mode: 0o700 });
    if (!isPrivate(cacheDir)) return;
    fs.writeFileSync(draft, pack(script.createCachedData()));
    if (fs.lstatSync(file, { throwIfNoEntry: false })?.isDirectory()) fs.rmSync(file, { recursive: true });
    fs.renameSync(draft, file);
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

/** Undefined for a damaged file. The second copy goes through one small buffer, because fresh memory is slow. */
function readPacked(file) {
  const descriptor = fs.openSync(file, 'r');
  const read = (buffer, position) =>
    buffer.subarray(0, fs.readSync(descriptor, buffer, 0, buffer.length, position));
  try {
    const end = fs.fstatSync(descriptor).size - LENGTH_BYTES;
    const length = end / 2;
    if (end <= 0 || read(Buffer.alloc(LENGTH_BYTES), end).readUInt32LE() !== length) return undefined;
    const code = read(Buffer.allocUnsafe(length), 0);
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let start = 0; start < length; start += CHUNK_BYTES) {
      const copy = read(chunk, length + start).subarray(0, length - start);
      if (!copy.equals(code.subarray(start, start + CHUNK_BYTES))) return undefined;
    }
    return code;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** What is in the cache gets run, so nobody else may have put it there. Windows has a temporary folder for each user. */
function isPrivate(dir) {
  const stats = fs.lstatSync(dir);
  return (
    stats.isDirectory() && (!process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o077) === 0))
  );
}
