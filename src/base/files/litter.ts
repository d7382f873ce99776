const LITTER = [
  // macOS
  /^(\.DS_Store|\._.*|\.AppleDouble|\.localized|__MACOSX|Icon\r)$/,
  // Windows and KDE
  /^((eh)?thumbs\.db|desktop\.ini|.*:Zone\.Identifier|\.directory)$/i,
  // Swap and lock files of Vim, Kate and Emacs
  /^(\..*\.(sw[a-px]|kate-swp)|\.#.*|#.*#)$/,
  // Backups of editors and merge tools
  /(~|\.(bak|orig|swp)|___jb_(tmp|old)___)$/,
  /^__pycache__$/,
];

/** Whether a file or folder of this name is one that an operating system, an editor or Python drops by itself. */
export function isLitter(name: string): boolean {
  return LITTER.some((pattern) => pattern.test(name));
}
