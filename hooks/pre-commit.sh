# shellcheck shell=sh
# Reviews what git is about to commit. Sourced in a subshell of a repository's pre-commit hook, with $SIDECAR_ROOT set.

# shellcheck source=hooks/git-hook.sh
. "$SIDECAR_ROOT/hooks/git-hook.sh"

sidecar_review commit --staged --kind security --hook
