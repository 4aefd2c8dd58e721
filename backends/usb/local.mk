libbackends_a_SOURCES += \
	backends/dump/dump.c \
	backends/dump/dump.h \
	backends/dump/vcd.c \
	backends/dump/vcd.h \
	backends/usb/adapter.c \
	backends/usb/adapter.h \
	backends/usb/choice.c \
	backends/usb/choice.h \
	backends/usb/devices.c \
	backends/usb/devices.h \
	backends/usb/link.c \
	backends/usb/link.h \
	backends/usb/monotonic.c \
	backends/usb/monotonic.h \
	backends/usb/selector.c \
	backends/usb/selector.h
