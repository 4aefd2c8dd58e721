libglyphs_a_SOURCES += \
	glyphs/formats/export.h \
	glyphs/formats/import.c \
	glyphs/formats/import.h \
	glyphs/formats/layout.c \
	glyphs/formats/layout.h \
	glyphs/formats/yaff.h \
	glyphs/formats/yaff_label.c \
	glyphs/formats/yaff_read.c \
	glyphs/formats/yaff_write.c
