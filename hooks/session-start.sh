# shellcheck shell=sh
# When a conversation starts, resumes or has been compacted.

# shellcheck source=hooks/common.sh
. "$SIDECAR_ROOT/hooks/common.sh"
sidecar_read start 65536
sidecar_config
# shellcheck source=hooks/repositories.sh
. "$SIDECAR_ROOT/hooks/repositories.sh"
command=
sidecar_watch_folders
sidecar_run
