libbackends_a_SOURCES += \
	backends/usb/adapter.c \
	backends/usb/adapter.h \
	backends/usb/bell.c \
	backends/usb/bell.h \
	backends/usb/choice.c \
	backends/usb/choice.h \
	backends/usb/devices.c \
	backends/usb/devices.h \
	backends/usb/link.c \
	backends/usb/link.h \
	backends/usb/monotonic.c \
	backends/usb/monotonic.h \
	backends/usb/selector.c \
	backends/usb/selector.h \
	backends/usb/survey.c \
	backends/usb/survey.h
