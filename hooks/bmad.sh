# shellcheck shell=sh
# Whether BMAD-METHOD is installed around a file, from builtins alone. The markers are those of src/review/bmad/layouts.ts.

# Succeeds when a folder above the absolute path $1 holds a marker. A Windows path may have backslashes.
sidecar_in_bmad_project() {
  sidecar_dir=$1
  while :; do
    case $sidecar_dir in
      *[/\\]*) sidecar_dir=${sidecar_dir%[/\\]*} ;;
      *) return 1 ;;
    esac
    for sidecar_marker in \
      .bmad-core/install-manifest.yaml .bmad-core/core-config.yaml \
      bmad/_cfg .bmad/_cfg _bmad/_cfg \
      _bmad/_config/manifest.yaml _bmad/bmm/config.yaml _bmad/config.toml; do
      if [ -e "$sidecar_dir/$sidecar_marker" ]; then return 0; fi
    done
  done
}
