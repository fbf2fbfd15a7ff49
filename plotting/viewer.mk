# Included by the Makefile: the checks of the script that turns 3D figures, and the gallery.

JS_PACKAGES := eslint@9.39.1 @eslint/js@9.39.1 typescript@5.9.3
JS_TOOLS    := $(TOOLS)/js
VIEWER      := plotting/internal/scene

.PHONY: lint-js gallery

lint-js: system-tools ## ESLint and TypeScript's checker on the 3D viewer
	@if command -v npm >/dev/null || [ "$$(cat $(TOOLS)/system-tools)" = required ]; then \
		$(MAKE) --no-print-directory $(JS_TOOLS)/installed && cd $(VIEWER) && \
		NODE_PATH=$(JS_TOOLS)/node_modules $(JS_TOOLS)/node_modules/.bin/eslint --max-warnings 0 viewer.js && \
		$(JS_TOOLS)/node_modules/.bin/tsc --noEmit --allowJs --checkJs --strict --target es2022 viewer.js; \
	else echo 'SKIPPING lint-js: npm is missing.'; fi

gallery: ## redraw docs/images
	go run ./plotting/internal/gallery docs/images

$(JS_TOOLS)/installed: plotting/viewer.mk
	npm install --prefix $(JS_TOOLS) --no-save --no-audit --no-fund --ignore-scripts --loglevel error $(JS_PACKAGES)
	touch $@
