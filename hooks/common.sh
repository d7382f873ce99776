# shellcheck shell=sh disable=SC2034,SC2154 # The variables are shared with the scripts that source this one.
# Shared by the hook scripts. They are sourced by the shell that the host has already started, and use its builtins
# wherever they can: each further process would double the cost of a call that triggers nothing.
#
# They only decide whether Node needs to run, and when in doubt they start it. Each `case` pattern holds one
# word: with several stars, matching a long payload would take quadratic time.
#
# A script first sets $sidecar_moment to its name, and $byte_limit to how much of stdin to keep, or to nothing for all.

# Whatever goes wrong from here on, the host sees exit 0 and no error text, and Node does the check that was cut short.
trap '[ $? -eq 0 ] || (sidecar_run); exit 0' EXIT
# Descriptor 3 keeps the real stderr.
exec 3>&2 2>/dev/null
# The host's shell may have other options than a plain sh.
set +euf
[ -z "$ZSH_VERSION" ] || emulate sh
LC_ALL=C

# Stdin is read first, since a small shell forks faster. A program starts faster when it has no locale to load.
if [ -z "$byte_limit" ]; then
  payload=$(LC_ALL=C cat)
else
  payload=$(LC_ALL=C head -c "$byte_limit")
fi
payload_bytes=${#payload}

unset config cwd excerpt
session=
config_dir=${SIDECAR_CONFIG_DIR:-${XDG_CONFIG_HOME:-${HOME:?}/.config}/sidecar}
state_dir=${SIDECAR_STATE_DIR:-${XDG_STATE_HOME:-${HOME:?}/.local/state}/sidecar}
export SIDECAR_ROOT SIDECAR_HOST="${SIDECAR_HOST:-claude}"

# Hands $payload to Node, prints its answer and ends the hook.
sidecar_run() {
  excerpt=
  # shellcheck source=hooks/run-node.sh
  . "$SIDECAR_ROOT/hooks/run-node.sh"
  sidecar_run_node
  printf '%s' "$output"
  exit 0
}

# Sets $value to all that follows the first key $1, or to nothing. It looks in $payload, unless a script has set
# $excerpt to the part of a long one that holds the keys: each look reads all of it.
sidecar_after() {
  json=${excerpt:-$payload}
  value=
  case $json in *\""$1"\"*) value=${json%%\""$1"\"*} ;; *) return 0 ;; esac
  if [ "${#value}" -lt 500 ]; then
    value=${json#*\""$1"\"}
    return 0
  fi
  # Removing a long prefix takes quadratic time. Splitting at the quotes and dropping as many fields is linear.
  set -f
  IFS=\"
  # shellcheck disable=SC2086,SC2090
  set -- $value.
  skipped=$(($# + 1))
  # shellcheck disable=SC2086,SC2090
  set -- $json
  shift "$skipped"
  value=$*
  unset IFS
  set +f
}

# Sets $value to the first string under the key $1, up to its first quote, or to nothing.
sidecar_field() {
  sidecar_after "$1"
  case $value in ':"'* | ': "'* | ':["'*) value=${value#*\"} ;; *) value= ;; esac
  value=${value%%\"*}
}

# Sets $cwd to the folder that the call runs in. Cursor may name only its workspace.
sidecar_cwd() {
  [ -z "${cwd+known}" ] || return 0
  sidecar_field cwd
  [ -n "$value" ] || sidecar_field workspace_roots
  cwd=${value:-${CURSOR_PROJECT_DIR:-$PWD}}
}

# Sets $command to the shell command in $payload, still JSON-escaped, with a little JSON after it.
sidecar_command() {
  sidecar_after command
  command=$value
  for key in description tool_response tool_output tool_use_id conversation_id; do
    case $command in *\""$key"\"*) command=${command%%\""$key"\"*} ;; esac
  done
}

# Sets $session to the conversation's folder, or fails: an id becomes a folder name, so it may hold nothing else.
sidecar_session() {
  [ -z "$session" ] || return 0
  sidecar_field session_id
  [ -n "$value" ] || sidecar_field conversation_id
  case $value in '' | *[!A-Za-z0-9_-]*) return 1 ;; esac
  session=$state_dir/sessions/$value
}

# Leaves an empty file $1 in the conversation's folder.
sidecar_mark() {
  umask 077
  sidecar_session && mkdir -p "$session" && true >"$session/$1"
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

# Call sidecar_config first.
sidecar_is_monitored() {
  case $config in *'"monitoring":{"enabled":false'*) return 1 ;; esac
}

# A partial clone must not fetch here.
sidecar_git() {
  GIT_NO_LAZY_FETCH=1 GIT_ALLOW_PROTOCOL='' git "$@"
}

# shellcheck source=hooks/overflow.sh
[ -z "$byte_limit" ] || [ "$payload_bytes" -lt $((byte_limit - 1)) ] || . "$SIDECAR_ROOT/hooks/overflow.sh"
# A sidecar never triggers a sidecar.
[ -z "${SIDECAR_TASK_ID:-}" ] || exit 0
# Cursor also runs Claude Code's hooks, beside its own.
[ "$SIDECAR_HOST" != claude ] || case $payload in *'"cursor_version":'*) exit 0 ;; esac
# shellcheck source=hooks/plugin.sh
[ "${CLAUDE_PLUGIN_ROOT:-}" != "$SIDECAR_ROOT" ] || . "$SIDECAR_ROOT/hooks/plugin.sh"
