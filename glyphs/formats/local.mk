libglyphs_a_SOURCES += \
	glyphs/formats/c_write.c \
	glyphs/formats/export.c \
	glyphs/formats/export.h \
	glyphs/formats/hex_write.c \
	glyphs/formats/import.c \
	glyphs/formats/import.h \
	glyphs/formats/layout.c \
	glyphs/formats/layout.h \
	glyphs/formats/selection.c \
	glyphs/formats/selection.h \
	glyphs/formats/source.c \
	glyphs/formats/source.h \
	glyphs/formats/yaff.h \
	glyphs/formats/yaff_label.c \
	glyphs/formats/yaff_read.c \
	glyphs/formats/yaff_write.c
