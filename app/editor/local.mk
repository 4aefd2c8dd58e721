libapp_a_SOURCES += \
	app/editor/editor.h
