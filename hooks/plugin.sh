# shellcheck shell=sh disable=SC2154 # The variables come from common.sh.
# In the Claude Code plugin: leaves an event to `sidecar install` where that runs the same script, so none fires twice.
# When in doubt the plugin's hook runs: twice is better than never.

# Sets $plugin_entries to our hook commands in the settings file $1, or fails. Inside a JSON string the quotes of
# "command" would be escaped, so the marker in a permission rule does not match.
sidecar_read_entries() {
  [ -f "$1" ] &&
    plugin_entries=$(grep -oE '"command": *"(: sidecar [A-Za-z ]+; )?: managed-by-sidecar-second-opinion; ([^"\\]|\\.)*"' "$1")
}

# Sets $plugin_path to the shell-quoted path that follows the text $1 and comes before the text $2 in the entries.
sidecar_entry_path() {
  plugin_path=${plugin_entries#*"$1'"}
  plugin_path=${plugin_path%%"'$2"*}
  case $plugin_path in
    *\\*) plugin_path=$(printf '%s\n' "$plugin_path" | sed -e 's/\\\(.\)/\1/g' -e "s/'\\\\''/'/g") ;;
  esac
}

# Sets $plugin_record to the record of `sidecar install --project` for the folder $1, or fails.
sidecar_read_record() {
  plugin_path=$1
  case $1 in *[\\\"]*) plugin_path=$(printf '%s\n' "$1" | sed 's/[\\"]/\\&/g') ;; esac
  plugin_record=$(grep -hF "\"scope\":\"project\",\"dir\":\"$plugin_path\"" "$state_dir"/installs/claude-*.json)
}

# Adds to $plugin_covered each script that the entries run, unless the record says that its group was left out.
sidecar_add_covered() {
  sidecar_entry_path SIDECAR_ROOT= '; '
  plugin_without=
  case $plugin_record in *'"withoutHooks":['*) plugin_without=${plugin_record#*'"withoutHooks":['} ;; esac
  for plugin_hook in reminder:session-start gate:pre-tool-use monitor:post-tool-use monitor:prompt finish:stop; do
    case ${plugin_without%%]*} in *"${plugin_hook%:*}"*) continue ;; esac
    plugin_script=hooks/${plugin_hook#*:}.sh
    # The entries stay when the package is removed.
    [ -r "$plugin_path/$plugin_script" ] || continue
    case $plugin_entries in *"|| . \\\"\$SIDECAR_ROOT/$plugin_script"*) plugin_covered="$plugin_covered ${plugin_hook#*:}" ;; esac
  done
}

plugin_covered='' plugin_record=''
if sidecar_read_entries "${CLAUDE_CONFIG_DIR:-${HOME:-}/.claude}/settings.json"; then sidecar_add_covered; fi

# A repository can bring this file with it, so it counts only if the user installed there.
plugin_project=${CLAUDE_PROJECT_DIR:-$PWD}
if [ -z "$plugin_covered" ] && sidecar_read_entries "$plugin_project/.claude/settings.local.json"; then
  # A project's entries do nothing while the record of a user-wide install exists.
  sidecar_entry_path '[ ! -e ' ' ]'
  if [ ! -e "$plugin_path" ]; then
    if sidecar_read_record "$plugin_project" || sidecar_read_record "$(cd "$plugin_project" && pwd -P)"; then
      sidecar_add_covered
    fi
  fi
fi

# Claude Code ignores a settings file that has a syntax error, or that it is told not to load. That shows when the
# conversation starts: the plugin leaves its mark, and the install's hook does not.
if [ -n "$plugin_covered" ] && sidecar_session; then
  case $sidecar_moment:$plugin_covered in
    start:*session-start*) sidecar_config && sidecar_mark started-by-plugin ;;
    *) [ ! -e "$session/started-by-plugin" ] || [ -e "$session/started" ] || plugin_covered= ;;
  esac
fi

case $sidecar_moment:$plugin_covered in
  start:*session-start* | prompt:*prompt* | before:*pre-tool* | after:*post-tool* | stop:*stop* | background:*stop*) exit 0 ;;
esac
