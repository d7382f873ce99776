# shellcheck shell=sh disable=SC2154 # The variables come from common.sh.
# After a command: notices new commits without Node, by the files that repositories.sh keeps.

# Succeeds if a watched repository has a commit that its refs did not reach, or if git cannot tell.
sidecar_has_new_commits() {
  for refs in "$session"/*.refs; do
    [ -f "$refs" ] || return 1
    {
      IFS= read -r root
      sidecar_refs_may_have_moved || continue
      echo >"$refs.seen"
      # Git reads the rest of the file.
      new=$(sidecar_git --git-dir="$git_dir" rev-list -1 --ignore-missing --branches --tags --remotes HEAD --stdin --) || return 0
    } <"$refs"
    [ -z "$new" ] || return 0
  done
  return 1
}

# Also sets $git_dir, for the repository at $root.
sidecar_refs_may_have_moved() {
  git_dir=$root/.git
  if [ -f "$git_dir" ]; then
    read -r _ git_dir <"$git_dir"
    case $git_dir in /* | ?:*) ;; *) git_dir=$root/$git_dir ;; esac
  fi
  [ -r "$git_dir/HEAD" ] || return 1
  read -r _ branch <"$git_dir/HEAD"
  common=$git_dir
  [ ! -e "$git_dir/commondir" ] || common=$git_dir/../..
  for file in "$git_dir/HEAD" "$git_dir/logs/HEAD" "$common/${branch:-HEAD}" "$common/reftable" \
    "$common/refs/heads" "$common/refs/tags" "$common/refs/remotes/origin"; do
    # shellcheck disable=SC3013 # Every shell in use has -nt.
    if [ -e "$file" ] && [ ! "$refs.seen" -nt "$file" ]; then return 0; fi
  done
  return 1
}
