ledglyph_SOURCES += \
	app/tui/tui.h
