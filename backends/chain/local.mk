libbackends_a_SOURCES += \
	backends/chain/readback.c \
	backends/chain/readback.h
