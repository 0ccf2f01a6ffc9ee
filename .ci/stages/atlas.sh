# The atlas's script and style pass their linters, the library holds their current text, and the page works in Chromium.

export NODE_PATH=/usr/share/nodejs
eslint -f unix apps/atlas/*.js
node tests/atlas/lint-css.js apps/atlas/atlas.css
tools/embed-atlas "$outside/report_assets.inc"
diff src/io/pictures/report_assets.inc "$outside/report_assets.inc"
build_program
run_pytest tests/atlas
