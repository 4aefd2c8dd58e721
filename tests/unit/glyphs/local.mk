UNIT_TESTS += \
	tests/unit/glyphs/test_encoding \
	tests/unit/glyphs/test_file \
	tests/unit/glyphs/test_gzip \
	tests/unit/glyphs/test_line \
	tests/unit/glyphs/test_placement \
	tests/unit/glyphs/test_script \
	tests/unit/glyphs/test_yaff

GLYPHS_SUPPORT = tests/unit/glyphs/support.c tests/unit/glyphs/support.h
tests_unit_glyphs_test_encoding_SOURCES = tests/unit/glyphs/test_encoding.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_file_SOURCES = tests/unit/glyphs/test_file.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_gzip_SOURCES = tests/unit/glyphs/test_gzip.c
tests_unit_glyphs_test_line_SOURCES = tests/unit/glyphs/test_line.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_placement_SOURCES = tests/unit/glyphs/test_placement.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_script_SOURCES = tests/unit/glyphs/test_script.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_yaff_SOURCES = tests/unit/glyphs/test_yaff.c $(GLYPHS_SUPPORT)
