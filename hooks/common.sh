# shellcheck shell=sh disable=SC2034 # The variables are for the scripts that source this one.
# Shared by the hook scripts. They are sourced by the shell that the host has already started, and use its builtins
# wherever they can: each further process would double the cost of a call that triggers nothing.
#
# They only decide whether Node needs to run, and when in doubt they start it. Each `case` pattern holds one
# word: with several stars, matching a long payload would take quadratic time.

# Whatever goes wrong from here on, the host sees exit 0 and no error text. Descriptor 3 keeps the real stderr.
trap 'exit 0' EXIT
exec 3>&2 2>/dev/null
LC_ALL=C
unset config
config_dir=${SIDECAR_CONFIG_DIR:-${XDG_CONFIG_HOME:-${HOME:?}/.config}/sidecar}
state_dir=${SIDECAR_STATE_DIR:-${XDG_STATE_HOME:-${HOME:?}/.local/state}/sidecar}
export SIDECAR_ROOT SIDECAR_HOST="${SIDECAR_HOST:-claude}"
# shellcheck source=hooks/plugin.sh
[ "${CLAUDE_PLUGIN_ROOT:-}" != "$SIDECAR_ROOT" ] || . "$SIDECAR_ROOT/hooks/plugin.sh"

# Names this hook ($1), and sets $payload to at most $2 bytes of stdin. The rest is drained, or the host would see a
# broken pipe.
sidecar_read() {
  sidecar_moment=$1
  payload=$(head -c "$2")
  if [ "${#payload}" -ge $(($2 - 1)) ]; then
    cat >/dev/null
    # An edit's result repeats the whole file, which nothing needs and every later step would pay for.
    case $payload in *'"originalFile"'*) payload=${payload%%'"tool_response"'*} ;; esac
  fi
  # A sidecar never triggers a sidecar.
  [ -z "${SIDECAR_TASK_ID:-}" ] || exit 0
  # Cursor also runs Claude Code's hooks, beside its own.
  [ "$SIDECAR_HOST" != claude ] || case $payload in *'"cursor_version"'*) exit 0 ;; esac
}

# Hands $payload to Node.
sidecar_node_hook() {
  # shellcheck source=hooks/node.sh
  . "$SIDECAR_ROOT/hooks/node.sh"
  sidecar_find_node || return 0
  printf '%s' "$payload" | "$sidecar_node" "$SIDECAR_ROOT/bin/hook.js" "$sidecar_moment" 3>&-
}

sidecar_run() {
  sidecar_node_hook
  exit 0
}

# Sets $value to the first string under the key $1, up to its first quote, or to nothing.
sidecar_field() {
  value=
  case $payload in *\""$1"\"*) value=${payload#*\""$1"\"} ;; esac
  case $value in ':"'* | ': "'*) value=${value#*\"} ;; *) value= ;; esac
  value=${value%%\"*}
}

# Sets $command to the shell command in $payload, still JSON-escaped, with a little JSON after it.
sidecar_command() {
  command=
  case $payload in *'"command"'*) command=${payload#*'"command"'} ;; esac
  command=${command%%'"description"'*}
  command=${command%%'"tool_response"'*}
  command=${command%%'"tool_output"'*}
  command=${command%%'"tool_use_id"'*}
}

# Sets $session to the conversation's folder, or fails: an id becomes a folder name, so it may hold nothing else.
sidecar_session() {
  sidecar_field session_id
  [ -n "$value" ] || sidecar_field conversation_id
  case $value in '' | *[!A-Za-z0-9_-]*) return 1 ;; esac
  session=$state_dir/sessions/$value
}

# Sets $config to the user's config, with each run of white space gone, or kept as one space inside a string.
sidecar_read_config() {
  config=
  [ -r "$config_dir/config.json" ] || return 0
  set -f
  while read -r line || [ -n "$line" ]; do
    for word in $line; do
      case $config in *[!\"{}:,[]) case $word in [!\"{}:,]*) config="$config " ;; esac ;; esac
      config=$config${word%[[:cntrl:]]}
    done
  done <"$config_dir/config.json"
  set +f
}

# Ends the hook if the master switch is plainly off.
sidecar_config() {
  [ -n "${config+read}" ] || sidecar_read_config
  case $config in *'"autoSkills":{"enabled":false'*) exit 0 ;; esac
}
