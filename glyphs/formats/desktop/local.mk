libglyphs_a_SOURCES += \
	glyphs/formats/desktop/bdf_read.c \
	glyphs/formats/desktop/bdf_write.c \
	glyphs/formats/desktop/gather.c \
	glyphs/formats/desktop/gather.h \
	glyphs/formats/desktop/pcf_read.c \
	glyphs/formats/desktop/psf_read.c \
	glyphs/formats/desktop/token.c \
	glyphs/formats/desktop/token.h \
	glyphs/formats/desktop/words.h \
	glyphs/formats/desktop/x11.c \
	glyphs/formats/desktop/x11.h
