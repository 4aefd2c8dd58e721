libapp_a_SOURCES += \
	app/editor/catalogue.c \
	app/editor/derived.c \
	app/editor/editor.c \
	app/editor/editor.h \
	app/editor/glyphs.c \
	app/editor/history.c \
	app/editor/messages.c \
	app/editor/paint.c \
	app/editor/preview.c \
	app/editor/preview.h \
	app/editor/private.h \
	app/editor/recovery.c \
	app/editor/refuge.c \
	app/editor/refuge.h \
	app/editor/storage.c
