# shellcheck shell=sh
# Shared by the git hooks. Only exit code 42 stops git. Any other failure lets it go on, and is told in one line.

# The hook around this is someone else's, and may have chosen stricter options.
set +eu

# shellcheck source=hooks/node.sh
. "$SIDECAR_ROOT/hooks/node.sh"

# Runs `sidecar review` with the arguments after $1, which is "commit" or "push", and exits.
sidecar_review() {
  sidecar_subject=$1
  shift
  sidecar_find_node || sidecar_not_scanned 'Node 20 or later was not found'
  # Node keeps the real stderr. The shell's own "Killed" is dropped.
  {
    (exec "$sidecar_node" "$SIDECAR_ROOT/bin/sidecar.js" review "$@" 2>&3 3>&-)
    sidecar_status=$?
  } 3>&2 2>/dev/null
  case $sidecar_status in 0 | 42) exit "$sidecar_status" ;; esac
  [ "$sidecar_status" -le 128 ] || sidecar_not_scanned "Node was ended by signal $((sidecar_status - 128))"
  sidecar_not_scanned "Node ended with exit code $sidecar_status"
}

sidecar_not_scanned() {
  printf '%s\n' "sidecar: this $sidecar_subject was not scanned for secrets: $1. Run \`sidecar doctor\`." >&2
  exit 0
}
