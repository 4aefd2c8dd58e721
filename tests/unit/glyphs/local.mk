GLYPHS_TESTS = \
	tests/unit/glyphs/test_encoding \
	tests/unit/glyphs/test_file \
	tests/unit/glyphs/test_line \
	tests/unit/glyphs/test_placement \
	tests/unit/glyphs/test_script \
	tests/unit/glyphs/test_yaff
UNIT_TESTS += $(GLYPHS_TESTS)
check_PROGRAMS += $(GLYPHS_TESTS)

GLYPHS_SUPPORT = tests/unit/glyphs/support.c tests/unit/glyphs/support.h
EXTRA_DIST += tests/data

tests_unit_glyphs_test_encoding_SOURCES = tests/unit/glyphs/test_encoding.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_encoding_CFLAGS = $(TEST_CFLAGS)
tests_unit_glyphs_test_encoding_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_glyphs_test_file_SOURCES = tests/unit/glyphs/test_file.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_file_CFLAGS = $(TEST_CFLAGS)
tests_unit_glyphs_test_file_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_glyphs_test_line_SOURCES = tests/unit/glyphs/test_line.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_line_CFLAGS = $(TEST_CFLAGS)
tests_unit_glyphs_test_line_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_glyphs_test_placement_SOURCES = tests/unit/glyphs/test_placement.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_placement_CFLAGS = $(TEST_CFLAGS)
tests_unit_glyphs_test_placement_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_glyphs_test_script_SOURCES = tests/unit/glyphs/test_script.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_script_CFLAGS = $(TEST_CFLAGS)
tests_unit_glyphs_test_script_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_glyphs_test_yaff_SOURCES = tests/unit/glyphs/test_yaff.c $(GLYPHS_SUPPORT)
tests_unit_glyphs_test_yaff_CFLAGS = $(TEST_CFLAGS)
tests_unit_glyphs_test_yaff_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)
