#!/usr/bin/env bash
# Installs code-server, a real VS Code that runs in a browser, for the end-to-end test.
# usage: install-code-server.sh DIR    (needs ripgrep, g++, make and python3)
set -euo pipefail

readonly version=4.100.3
readonly flags=(--ignore-scripts --no-audit --no-fund)

ripgrep=$(command -v rg) || { echo 'code-server needs ripgrep (rg) on the PATH.' >&2; exit 1; }
mkdir -p "${1:?usage: install-code-server.sh DIR}"
cd "$1"
[[ -f installed && $(<installed) == "$version" ]] && exit 0

# Its own install scripts download binaries. They are skipped, and the native modules that matter are compiled here,
# against the headers that come with Node.
node_prefix=$(node -p 'path.resolve(process.execPath, "../..")')
[[ -d $node_prefix/include/node ]] && export npm_config_nodedir=$node_prefix
export npm_config_build_from_source=true JOBS=2

echo '{ "private": true }' >package.json
npm install "${flags[@]}" --save-exact "code-server@$version"
npm rebuild argon2
(
  cd node_modules/code-server/lib/vscode
  npm install "${flags[@]}" --omit=dev
  (cd extensions && npm install "${flags[@]}" --omit=dev)
  ln -sfn node_modules node_modules.asar
  mkdir -p node_modules/@vscode/ripgrep/bin
  ln -sf "$ripgrep" node_modules/@vscode/ripgrep/bin/rg
  npm rebuild @vscode/spdlog native-watchdog
)
echo "$version" >installed
