# shellcheck shell=sh disable=SC2154 # The variables come from common.sh.
# For a payload past $byte_limit: drains stdin, or the host would see a broken pipe, and keeps what the hook needs.

if [ "$SIDECAR_HOST" = cursor ]; then
  # Cursor sends its ids last, so they are moved to the front.
  start=${payload#\{}
  payload=$({ printf %s "$start"; cat; } | tail -c 20000)
  ids=
  for key in session_id conversation_id tool_name; do
    sidecar_field "$key"
    # shellcheck disable=SC2089 # It is JSON, not a command.
    case $value in '' | *\\*) ;; *) ids="$ids\"$key\":\"$value\"," ;; esac
  done
  payload="{$ids$start"
else
  cat >/dev/null
  # An edit's result repeats the whole file, which nothing needs and every later step would pay for.
  case $payload in *'"originalFile"'*) payload=${payload%%'"tool_response"'*} ;; esac
fi
