# shellcheck shell=sh
# Scans what git is about to push. Sourced in a subshell of a repository's pre-push hook, with $SIDECAR_ROOT set,
# the remote in $1 and git's ref lines on stdin.

# shellcheck source=hooks/git-hook.sh
. "$SIDECAR_ROOT/hooks/git-hook.sh"

sidecar_review push --hook --pre-push "${1:-}"
