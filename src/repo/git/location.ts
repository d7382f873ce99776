import fs from 'node:fs';
import path from 'node:path';

export interface Location {
  /** With the links among its folders resolved, as git reports paths. */
  absolute: string;
  /** The nearest folder that exists: the path may name something deleted. */
  folder: string;
}

export function locate(file: string): Location {
  if (fs.existsSync(file) && fs.statSync(file).isDirectory()) {
    const folder = fs.realpathSync(file);
    return { absolute: folder, folder };
  }
  const { absolute, folder } = locate(path.dirname(file));
  return { absolute: path.join(absolute, path.basename(file)), folder };
}

/** The path as git names it, from the top of the work tree. It starts with `..` if it lies outside. */
export function nameIn(root: string, { absolute }: Location): string {
  return path.relative(root, absolute).split(path.sep).join('/');
}

/** Whether git's `name` is `folder` or lies in it. The empty name stands for the top of the work tree. */
export function isUnder(name: string, folder: string): boolean {
  return folder === '' || name === folder || name.startsWith(`${folder}/`);
}

export function isInside(root: string, location: Location): boolean {
  const name = nameIn(root, location);
  return name.split('/')[0] !== '..' && !path.isAbsolute(name);
}
