# shellcheck shell=sh
# Finds a Node for the hooks and the MCP server. A host started from a desktop icon often has none on its PATH, and
# a version manager may have removed the one that was recorded at install.

# Sets $sidecar_node, or returns 1. Prints nothing.
sidecar_find_node() {
  sidecar_node=${SIDECAR_NODE:-}
  # The Node recorded at install is known to work, so its version is not checked.
  if [ -f "$sidecar_node" ] && [ -x "$sidecar_node" ]; then return 0; fi

  sidecar_first_usable "$(command -v node 2>/dev/null)" || sidecar_search_node
}

sidecar_search_node() {
  # zsh would end the whole script at a pattern that matches nothing.
  if [ -n "${ZSH_VERSION:-}" ]; then setopt local_options null_glob; fi
  sidecar_home=${HOME:-}
  sidecar_data=${XDG_DATA_HOME:-$sidecar_home/.local/share}
  sidecar_first_usable \
    "${NVM_DIR:-$sidecar_home/.nvm}"/versions/node/*/bin/node \
    "${FNM_DIR:-$sidecar_data/fnm}"/node-versions/*/installation/bin/node \
    "$sidecar_home"/.fnm/node-versions/*/installation/bin/node \
    "$sidecar_home/Library/Application Support"/fnm/node-versions/*/installation/bin/node \
    "${VOLTA_HOME:-$sidecar_home/.volta}"/tools/image/node/*/bin/node \
    "${ASDF_DATA_DIR:-$sidecar_home/.asdf}"/installs/nodejs/*/bin/node \
    "${MISE_DATA_DIR:-$sidecar_data/mise}"/installs/node/*/bin/node \
    /opt/homebrew/bin/node /opt/homebrew/opt/node@*/bin/node /home/linuxbrew/.linuxbrew/bin/node \
    /usr/local/bin/node /usr/local/opt/node@*/bin/node /usr/bin/node '/c/Program Files/nodejs/node.exe'
}

sidecar_first_usable() {
  for sidecar_node in "$@"; do
    [ -x "$sidecar_node" ] || continue
    # Stdin holds the hook's payload; a version manager's shim must not read it.
    case $("$sidecar_node" --version </dev/null 2>/dev/null) in
      v[2-9][0-9].* | v[1-9][0-9][0-9].*) return 0 ;;
    esac
  done
  sidecar_node=
  return 1
}
