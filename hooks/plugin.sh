# shellcheck shell=sh
# In the Claude Code plugin: leaves each event to the hooks of `sidecar install` where those work, so none fires twice.

for settings in "${CLAUDE_CONFIG_DIR:-${HOME:-}/.claude}/settings.json" "${CLAUDE_PROJECT_DIR:-.}/.claude/settings.local.json"; do
  [ -r "$settings" ] || continue
  entry=$(grep -m 1 -F ': managed-by-sidecar-second-opinion;' "$settings") || continue
  entry=${entry#*SIDECAR_ROOT=\'}
  # The entries stay when the package is removed, so check that it exists. A path with a quote in it is not checked.
  case ${entry#*\'} in \\*) ;; *) [ -d "${entry%%\'*}/hooks" ] || continue ;; esac
  cat >/dev/null
  exit 0
done
