# shellcheck shell=sh
# Beside the end of a turn, in auto mode: reviews the work, and wakes the agent if there are findings.

sidecar_moment=background byte_limit=4000000
# shellcheck source=hooks/common.sh
. "$SIDECAR_ROOT/hooks/common.sh"
sidecar_config

answers=
[ ! -r "$state_dir/standing-answers.json" ] || read -r answers <"$state_dir/standing-answers.json"
# A config in UTF-16 reads as ASCII here, since the shell drops its zero bytes.
case $config$answers in *'"auto"'* | *'"skill":"review","answer":"always"'*) ;; *) exit 0 ;; esac
if ! sidecar_session || [ ! -d "$session" ]; then exit 0; fi

# shellcheck source=hooks/run-node.sh
. "$SIDECAR_ROOT/hooks/run-node.sh"
sidecar_run_node
if [ "$node_status" -eq 42 ]; then
  # Exit 2 with text on stderr is how a background hook wakes the agent.
  printf '%s\n' "$output" >&3
  trap - EXIT
  exit 2
fi
printf '%s' "$output"
