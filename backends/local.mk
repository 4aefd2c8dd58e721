libbackends_a_CFLAGS = $(AM_CFLAGS) $(USB_CFLAGS)
libbackends_a_SOURCES = \
	backends/annotator.c \
	backends/chip.c \
	backends/chip.h \
	backends/compiler.c \
	backends/compiler.h \
	backends/control.c \
	backends/control.h \
	backends/display.c \
	backends/display.h \
	backends/encoder.h \
	backends/encoder_hcms.c \
	backends/encoder_load.c \
	backends/opcodes.h \
	backends/panel.c \
	backends/panel.h \
	backends/part.c \
	backends/part.h \
	backends/part_table.c \
	backends/pinout.c \
	backends/pinout.h \
	backends/power.c \
	backends/power.h \
	backends/sink.h \
	backends/wiring.c \
	backends/wiring.h \
	backends/words.c \
	backends/words.h
