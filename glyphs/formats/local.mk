libglyphs_a_SOURCES += \
	glyphs/formats/yaff.h \
	glyphs/formats/yaff_label.c \
	glyphs/formats/yaff_read.c \
	glyphs/formats/yaff_write.c
