# shellcheck shell=sh
# When a conversation starts, resumes or has been compacted.

sidecar_moment=start byte_limit=65536
# shellcheck source=hooks/common.sh
. "$SIDECAR_ROOT/hooks/common.sh"
sidecar_config
# For plugin.sh.
sidecar_mark started
# shellcheck source=hooks/repositories.sh
. "$SIDECAR_ROOT/hooks/repositories.sh"
command=
sidecar_watch_folders
sidecar_run
