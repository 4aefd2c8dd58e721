bin_PROGRAMS = ledglyph
ledglyph_CFLAGS = $(AM_CFLAGS) $(CURSES_CFLAGS)
ledglyph_LDADD = $(CORE_LIBS) $(CURSES_LIBS)
ledglyph_SOURCES = app/main.c

libapp_a_SOURCES = \
	app/setup.c \
	app/setup.h \
	app/shade.c \
	app/shade.h \
	app/tables.c \
	app/tables.h
