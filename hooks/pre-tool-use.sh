# shellcheck shell=sh
# Before a call: starts Node only for the words of a commit, push or pull request, for a plan, for a call that could
# lift a hold, for a team's rule, or after edits that could not be applied.

sidecar_moment=before byte_limit=''
# shellcheck source=hooks/common.sh
. "$SIDECAR_ROOT/hooks/common.sh"
# shellcheck source=hooks/policy.sh
. "$SIDECAR_ROOT/hooks/policy.sh"

# The words of src/repo/shell/publications.ts and publishing-tools.ts.
may_publish() {
  case $command in
    *[gG][iI][tT][!a-z]*)
      case $command in
        *[!.]commit[!a-z\(]* | *[!.]push[!a-z\(]* | *--continue* | *' publish'* | *' review'* | *send-email* | \
          *' town '*) return 0 ;;
      esac
      ;;
  esac
  case $command in
    *' pr '* | *' mr '* | *' pulls '* | *' repo '*) case $command in *create[!a-z]* | *new[!a-z]*) return 0 ;; esac ;;
  esac
  case $command in
    *'hub push'* | *'hub pull-request'* | *'gt s'[stu]* | *'stack push'* | *'stack submit'*) return 0 ;;
  esac
  return 1
}

# The commands and files of src/watch/gate/lifts.ts.
may_lift_hold() {
  case $1 in
    *sidecar/config.json* | *config/sidecar* | *state/sidecar* | *"$config_dir"* | *"$state_dir"*) return 0 ;;
    *sidecar*) ;;
    *) return 1 ;;
  esac
  case $command in *dismiss* | *trust* | *--off* | *disable* | *snooze* | *install* | *second-opinion*) return 0 ;; esac
  return 1
}

# Matching a pattern against a long payload is slow in some shells, so only its start is taken apart.
[ "$payload_bytes" -le 65536 ] || excerpt=$(printf '%s' "$payload" | head -c 65536)

command=
sidecar_field tool_name
tool=$value
case $tool in
  ExitPlanMode | exit_plan_mode)
    sidecar_config
    case $config in *'"plan"'*) sidecar_run ;; esac
    exit 0
    ;;
  Read | Edit | MultiEdit | Write)
    sidecar_field file_path
    subject=$value
    [ -n "$subject" ] || [ -z "$excerpt" ] || sidecar_run
    if [ "$tool" != Read ] && may_lift_hold "$subject"; then sidecar_run; fi
    ;;
  Grep)
    sidecar_field path
    subject=$value
    sidecar_field glob
    subject=$subject/$value
    ;;
  '' | Bash | PowerShell | run_shell_command)
    sidecar_command
    sidecar_read_config
    case $config in
      *'"autoSkills":{"enabled":false'* | *'"security":{"enabled":false'*) ;;
      *)
        # shellcheck source=hooks/repositories.sh
        . "$SIDECAR_ROOT/hooks/repositories.sh"
        sidecar_watch_folders
        ;;
    esac
    if [ -n "$excerpt" ] && [ -n "$command" ]; then
      command=$payload
    elif [ -n "$excerpt" ]; then
      # The command, or the tool's name, lies beyond the excerpt.
      case $payload in *'"tool_input"'*) sidecar_run ;; esac
    fi
    subject=$command
    if may_publish || may_lift_hold "$command"; then sidecar_run; fi
    ;;
  *)
    # An MCP tool, by the names of src/watch/gate/mcp-tool.ts.
    case _${value##*__} in
      *_push_* | *_create_* | *_update_*) ;;
      *[_:]get[_A-Z]* | *[_:]list[_A-Z]* | *[_:]read[_A-Z]* | *[_:]search[_A-Z]* | *_read) exit 0 ;;
    esac
    case $value in
      *[pP]ush* | *[cC]ommit* | *[rR]equest* | *_[pm]r | *[gG]ist* | *[sS]nippet* | *[bB]lob* | *[fF]ile*) sidecar_run ;;
    esac
    exit 0
    ;;
esac

[ -n "${config+read}" ] || sidecar_read_config
if sidecar_guard_may_apply "$subject"; then sidecar_run; fi
sidecar_config
if sidecar_is_watched before "$subject"; then sidecar_run; fi
if [ "$SIDECAR_HOST" = claude ] && sidecar_is_monitored && sidecar_session; then
  # shellcheck source=hooks/misses.sh
  . "$SIDECAR_ROOT/hooks/misses.sh"
  if sidecar_returns_to_file "$tool" "$subject" && sidecar_has_new_misses; then
    export SIDECAR_MISSES=yes
    sidecar_run
  fi
fi
