libbackends_a_CFLAGS = $(AM_CFLAGS) $(USB_CFLAGS)
libbackends_a_SOURCES = \
	backends/chip.h \
	backends/control.h \
	backends/display.h \
	backends/panel.h \
	backends/part.h \
	backends/power.h \
	backends/sink.h \
	backends/words.h
