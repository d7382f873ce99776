# shellcheck shell=sh disable=SC2154 # The variables come from common.sh.
# Before a command: notes the refs of each repository that it may work in, so that commits.sh can tell what is new.
#
# Each repository has a `.refs` file: its root, then `^ID` for each ref as it was. The time of the
# `.seen` file beside it is when git was last asked.

# Watches the folder of the call, and each that its $command names after `cd`, `pushd`, `-C` or `=`.
sidecar_watch_folders() {
  sidecar_session || return 0
  case $command in *init* | *clone* | *worktree*) may_create=yes ;; *) may_create= ;; esac
  sidecar_cwd
  sidecar_watch_around "$cwd"
  case $command in *'cd '* | *'pushd '* | *' -C '* | *'Location '* | *'"dir_path":"'* | *=*) ;; *) return 0 ;; esac
  # shellcheck source=hooks/named-folders.sh
  . "$SIDECAR_ROOT/hooks/named-folders.sh"
  sidecar_for_named_folders sidecar_watch_around
}

# Watches the repository around the folder $1, and for one that the command may create right there.
sidecar_watch_around() {
  root=$1
  while [ ! -e "$root/.git" ] && [ "$root" != "${root%[/\\]*}" ]; do root=${root%[/\\]*}; done
  [ ! -e "$root/.git" ] || sidecar_watch_repository "$root" "$root"
  # A clone or a worktree starts out with the commits of the repository that the call runs in.
  [ -z "$may_create" ] || [ -e "$1/.git" ] || sidecar_watch_repository "$1" "$cwd"
}

# Starts to watch the repository at $1. The commits that the one around $2 has count as known.
sidecar_watch_repository() {
  number=0
  for refs in "$session"/*.refs; do
    if [ -f "$refs" ] && IFS= read -r known <"$refs" && [ "$known" = "$1" ]; then return 0; fi
    number=$((number + 1))
  done
  umask 077
  [ -d "$session" ] || mkdir -p "$session" || return 0
  refs=$session/$number-$$.refs
  echo >"$refs.seen"
  printf '%s\n' "$1" "$(sidecar_git -C "$2" rev-parse --not --all --revs-only HEAD)" >"$refs"
}
