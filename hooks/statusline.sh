# shellcheck shell=sh
# Claude Code's status line: what is running in this project, and its open findings. It reads the host's JSON on stdin.
#
# It runs every second, so it prints from plain files in the state folder's `statusline/`. Node starts only to count
# the findings again, after a file that the count depends on has changed. src/setup/statusline/line.ts prints the same line.

exec 2>/dev/null
set +euf
[ -z "$ZSH_VERSION" ] || emulate sh
unset CDPATH
umask 077

# Sets $cwd to the folder that the host names or, failing that, to the current one.
sidecar_read_cwd() {
  cwd=
  [ -t 0 ] || while IFS= read -r json || [ -n "$json" ]; do
    case $json in *'"cwd"'*) cwd=${json#*\"cwd\"} && cwd=${cwd#*\"} && cwd=${cwd%%\"*} ;; esac
  done
  [ -d "$cwd" ] || cwd=$PWD
}

# Sets $root to the checkout around the current folder, as `checkoutOf` in src/repo/git/checkout.ts does.
sidecar_find_root() {
  root=$PWD dir=$PWD
  while [ -n "$dir" ]; do
    if [ -e "$dir/.git" ]; then
      root=$dir link=
      [ -d "$dir/.git" ] || read -r link <"$dir/.git"
      # A submodule belongs to the checkout around it.
      case $link in */modules/*/worktrees/*) return ;; */modules/*) ;; *) return ;; esac
    fi
    dir=${dir%/*}
  done
}

# Sets $running from the markers of src/tasks/store/running-marker.ts: the newest task, and how many more there are.
sidecar_running() {
  running='' others=0
  for marker in statusline/*.running; do
    [ -f "$marker" ] || continue
    { read -r pid began deadline started && IFS= read -r label && IFS= read -r project; } <"$marker" || continue
    case $pid$began$deadline in *[!0-9]*) continue ;; esac
    if [ "$project" != "$root" ] || ! sidecar_is_alive; then continue; fi
    now=$(date +%s)
    [ "$now" -le "$deadline" ] || continue
    [ -z "$running" ] || others=$((others + 1))
    seconds=$((now - began))
    running="$label, $((seconds % 60))s"
    [ "$seconds" -lt 60 ] || running="$label, $((seconds / 60))m $((seconds % 60))s"
  done
  [ "$others" -eq 0 ] || running="$running (+$others more)"
}

# A killed worker leaves its marker behind. Linux also tells a zombie, or another process that has got the same $pid.
sidecar_is_alive() {
  kill -0 "$pid" || return 1
  [ -r "/proc/$pid/stat" ] || return 0
  read -r stat <"/proc/$pid/stat"
  # shellcheck disable=SC2086 # The fields are split on purpose.
  set -- ${stat##*) }
  [ "$1" != Z ] && [ "${20}" = "$started" ]
}

# Sets $findings from the count that src/setup/statusline/findings.ts has saved, and has a stale count made again.
sidecar_findings() {
  findings=
  [ -d memory ] || return 0
  # shellcheck disable=SC2046 # The names of these records are hashes.
  set -- $(grep -lF -e "\"root\":\"$root\"" memory/*/checkouts/*.json </dev/null)
  [ $# -gt 0 ] || sidecar_may_have_other_records || return 0

  key=$(printf %s "$root" | cksum)
  key=${key%%[!0-9]*}
  [ ! -f dismissed.json ] || set -- "$@" dismissed.json
  [ ! -f "statusline/$key.count" ] || {
    IFS= read -r findings
    while IFS= read -r source; do
      for file in "$source" "$source"/*.json; do [ ! -f "$file" ] || set -- "$@" "$file"; done
    done
  } <"statusline/$key.count"

  # Contents are compared, since a file's time may be too coarse, or be kept by a move.
  stamp=$(cksum "$@" </dev/null | cksum)
  read -r counted <"statusline/$key.stamp" || counted=
  [ "$stamp" != "$counted" ] || return 0
  # The stamp is saved first, so that a count that fails is not tried every second.
  if ! mkdir -p statusline || ! printf '%s\n' "$stamp" >"statusline/$key.stamp"; then return 0; fi
  # The host ends a status line that is slow, so this one does not wait. The next one shows the new count.
  sidecar_count </dev/null >/dev/null &
}

# Worktrees share their findings, and a record spells some names with escapes.
sidecar_may_have_other_records() {
  case $root in *[\"\\]*) return 0 ;; esac
  [ -f "$root/.git" ] || [ -d "$root/.git/worktrees" ]
}

sidecar_count() {
  # shellcheck source=hooks/node.sh
  . "$SIDECAR_ROOT/hooks/node.sh"
  sidecar_find_node && SIDECAR_STATE_DIR=$PWD "$sidecar_node" "$SIDECAR_ROOT/bin/sidecar.js" statusline --cwd "$root" --save-count "$key" ||
    echo 'findings not counted, run sidecar doctor' >"statusline/$key.count"
}

# The installed entry sets $SIDECAR_ROOT and sources this file. A user's own script runs it.
[ -n "$SIDECAR_ROOT" ] || SIDECAR_ROOT=$(cd "$(dirname "$0")/.." && pwd)
state_dir=${SIDECAR_STATE_DIR:-${XDG_STATE_HOME:-$HOME/.local/state}/sidecar}
case $state_dir in /* | ?:*) ;; *) state_dir=$PWD/$state_dir ;; esac
sidecar_read_cwd
cd -P -- "$cwd" || exit 0
sidecar_find_root
cd "$state_dir" || exit 0
sidecar_running
sidecar_findings
[ -z "$running$findings" ] || printf 'Sidecar: %s\n' "$running${running:+${findings:+ · }}$findings"
exit 0
