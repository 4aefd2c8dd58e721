libbackends_a_SOURCES += \
	backends/dump/dump.c \
	backends/dump/dump.h \
	backends/dump/vcd.c \
	backends/dump/vcd.h
