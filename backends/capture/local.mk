libbackends_a_CFLAGS += $(GLYPHS_CFLAGS)
libbackends_a_SOURCES += \
	backends/capture/capture.c \
	backends/capture/capture.h \
	backends/capture/framer.c \
	backends/capture/framer.h \
	backends/capture/hex_line.c \
	backends/capture/hex_line.h \
	backends/capture/hex_reader.c \
	backends/capture/hex_reader.h \
	backends/capture/probes.c \
	backends/capture/probes.h \
	backends/capture/sampler.c \
	backends/capture/sampler.h \
	backends/capture/summary.c \
	backends/capture/summary.h \
	backends/capture/transcript.c \
	backends/capture/transcript.h \
	backends/capture/unpacker.c \
	backends/capture/unpacker.h \
	backends/capture/vcd_header.c \
	backends/capture/vcd_header.h \
	backends/capture/vcd_reader.c \
	backends/capture/vcd_reader.h \
	backends/capture/wire_name.c \
	backends/capture/wire_name.h
