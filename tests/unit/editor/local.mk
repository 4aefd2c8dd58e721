EDITOR_TESTS = \
	tests/unit/editor/test_glyphs \
	tests/unit/editor/test_history \
	tests/unit/editor/test_messages \
	tests/unit/editor/test_paint \
	tests/unit/editor/test_storage
UNIT_TESTS += $(EDITOR_TESTS)
check_PROGRAMS += $(EDITOR_TESTS)

EDITOR_BENCH = tests/unit/editor/bench.c tests/unit/editor/bench.h

tests_unit_editor_test_glyphs_SOURCES = tests/unit/editor/test_glyphs.c $(EDITOR_BENCH)
tests_unit_editor_test_glyphs_CFLAGS = $(TEST_CFLAGS)
tests_unit_editor_test_glyphs_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_editor_test_history_SOURCES = tests/unit/editor/test_history.c $(EDITOR_BENCH)
tests_unit_editor_test_history_CFLAGS = $(TEST_CFLAGS)
tests_unit_editor_test_history_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_editor_test_messages_SOURCES = tests/unit/editor/test_messages.c $(EDITOR_BENCH)
tests_unit_editor_test_messages_CFLAGS = $(TEST_CFLAGS)
tests_unit_editor_test_messages_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_editor_test_paint_SOURCES = tests/unit/editor/test_paint.c $(EDITOR_BENCH)
tests_unit_editor_test_paint_CFLAGS = $(TEST_CFLAGS)
tests_unit_editor_test_paint_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_editor_test_storage_SOURCES = tests/unit/editor/test_storage.c $(EDITOR_BENCH)
tests_unit_editor_test_storage_CFLAGS = $(TEST_CFLAGS) $(GLYPHS_CFLAGS)
tests_unit_editor_test_storage_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)
