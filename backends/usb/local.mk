libbackends_a_SOURCES += \
	backends/usb/adapter.h \
	backends/usb/link.h
