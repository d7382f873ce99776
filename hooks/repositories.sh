# shellcheck shell=sh disable=SC2154 # The variables come from common.sh.
# Before a command: notes the refs of each repository that it may work in, so that commits.sh can tell what is new.
#
# Each repository has a `.refs` file: its root, its git folder, then `^ID` for each ref as it was. The time of the
# `.seen` file beside it is when git was last asked.

# Starts to watch the repository around the folder $1. With $2, watches for one to be created there if there is none.
sidecar_watch_repository() {
  root=$1
  while [ ! -e "$root/.git" ]; do
    case $root in
      *[/\\]*) root=${root%[/\\]*} ;;
      *)
        [ -n "${2:-}" ] || return 0
        root=$1
        break
        ;;
    esac
  done
  number=0
  for refs in "$session"/*.refs; do
    if [ -f "$refs" ] && IFS= read -r known <"$refs" && [ "$known" = "$root" ]; then return 0; fi
    number=$((number + 1))
  done

  git_dir=$root/.git
  if [ -f "$git_dir" ]; then
    read -r _ git_dir <"$git_dir"
    case $git_dir in /* | ?:*) ;; *) git_dir=$root/$git_dir ;; esac
  fi
  umask 077
  [ -d "$session" ] || mkdir -p "$session" || return 0
  refs=$session/$number-$$.refs
  echo >"$refs.seen"
  printf '%s\n' "$root" "$git_dir" "$(sidecar_git rev-parse --not --all --revs-only HEAD)" >"$refs"
}

# Watches the folder of the call, and each that its $command names after `cd`, `pushd`, `-C` or `=`.
sidecar_watch_folders() {
  sidecar_session || return 0
  case $command in *init* | *clone*) may_create=yes ;; *) may_create= ;; esac
  sidecar_cwd
  sidecar_watch_repository "$cwd" "$may_create"
  [ "${#command}" -lt 2000 ] || return 0
  for lead in 'cd ' 'pushd ' ' -C ' 'Location ' '"dir_path":"' =; do
    rest=$command
    previous=$cwd
    while sidecar_next_folder; do
      # A variable may hold a folder, or anything else.
      [ "$lead" != = ] || [ -d "$folder" ] || continue
      sidecar_watch_repository "$folder" "$may_create"
      previous=$folder
    done
  done
}

# Sets $folder to the word after the next $lead in $rest, taken from $previous or else from $cwd. Fails at the end.
sidecar_next_folder() {
  case $rest in *"$lead"*) rest=${rest#*"$lead"} ;; *) return 1 ;; esac
  case $rest in
    \\\"*) folder=${rest#??} && folder=${folder%%\\\"*} ;;
    \'*) folder=${rest#?} && folder=${folder%%\'*} ;;
    *) folder=${rest%%[ \;\&\)\"\\]*} ;;
  esac
  case $folder in
    /* | ?:*) ;;
    \~/*) folder=$HOME${folder#?} ;;
    *) if [ -d "$previous/$folder" ]; then folder=$previous/$folder; else folder=$cwd/$folder; fi ;;
  esac
}
