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
unset config cwd
session=
config_dir=${SIDECAR_CONFIG_DIR:-${XDG_CONFIG_HOME:-${HOME:?}/.config}/sidecar}
state_dir=${SIDECAR_STATE_DIR:-${XDG_STATE_HOME:-${HOME:?}/.local/state}/sidecar}
export SIDECAR_ROOT SIDECAR_HOST="${SIDECAR_HOST:-claude}"
# shellcheck source=hooks/plugin.sh
[ "${CLAUDE_PLUGIN_ROOT:-}" != "$SIDECAR_ROOT" ] || . "$SIDECAR_ROOT/hooks/plugin.sh"

# Names this hook ($1), and sets $payload to all of stdin or, with $2, to at most that many bytes.
sidecar_read() {
  sidecar_moment=$1
  # A program starts faster when it has no locale to load.
  if [ $# -eq 1 ]; then
    payload=$(LC_ALL=C cat)
  else
    payload=$(LC_ALL=C head -c "$2")
    [ "${#payload}" -lt $(($2 - 1)) ] || sidecar_read_rest
  fi
  # A sidecar never triggers a sidecar.
  [ -z "${SIDECAR_TASK_ID:-}" ] || exit 0
  # Cursor also runs Claude Code's hooks, beside its own.
  [ "$SIDECAR_HOST" != claude ] || case $payload in *'"cursor_version":'*) exit 0 ;; esac
}

# Drains stdin, or the host would see a broken pipe. Cursor sends its ids last, so those are moved to the front.
sidecar_read_rest() {
  if [ "$SIDECAR_HOST" != cursor ]; then
    cat >/dev/null
    # An edit's result repeats the whole file, which nothing needs and every later step would pay for.
    case $payload in *'"originalFile"'*) payload=${payload%%'"tool_response"'*} ;; esac
    return 0
  fi
  start=${payload#\{}
  payload=$({ printf %s "$start"; cat; } | tail -c 2000)
  ids=
  for key in session_id conversation_id tool_name; do
    sidecar_field "$key"
    # shellcheck disable=SC2089 # It is JSON, not a command.
    case $value in '' | *\\*) ;; *) ids="$ids\"$key\":\"$value\"," ;; esac
  done
  payload="{$ids$start"
}

# Hands $payload to Node, prints its answer and ends the hook.
sidecar_run() {
  # shellcheck source=hooks/run-node.sh
  . "$SIDECAR_ROOT/hooks/run-node.sh"
  sidecar_run_node
  printf '%s' "$output"
  exit 0
}

# Sets $value to all of $payload after the first key $1, or to nothing.
sidecar_after() {
  value=
  case $payload in *\""$1"\"*) value=${payload%%\""$1"\"*} ;; *) return 0 ;; esac
  if [ "${#value}" -lt 500 ]; then
    value=${payload#*\""$1"\"}
    return 0
  fi
  # Removing a long prefix takes quadratic time. Splitting at the quotes and dropping as many fields is linear.
  set -f
  IFS=\"
  # shellcheck disable=SC2086,SC2090
  set -- $value.
  skipped=$(($# + 1))
  # shellcheck disable=SC2086,SC2090
  set -- $payload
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

# Runs git in $git_dir. A partial clone must not fetch here.
sidecar_git() {
  GIT_NO_LAZY_FETCH=1 GIT_ALLOW_PROTOCOL='' git --git-dir="$git_dir" "$@"
}
