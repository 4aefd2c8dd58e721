BACKENDS_BENCH = tests/unit/backends/bench.c tests/unit/backends/bench.h

UNIT_TESTS += tests/unit/backends/test_adjust
check_PROGRAMS += tests/unit/backends/test_adjust
tests_unit_backends_test_adjust_SOURCES = tests/unit/backends/test_adjust.c $(BACKENDS_BENCH)
tests_unit_backends_test_adjust_CFLAGS = $(TEST_CFLAGS)
tests_unit_backends_test_adjust_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

UNIT_TESTS += tests/unit/backends/test_compiler
check_PROGRAMS += tests/unit/backends/test_compiler
tests_unit_backends_test_compiler_SOURCES = tests/unit/backends/test_compiler.c $(BACKENDS_BENCH)
tests_unit_backends_test_compiler_CFLAGS = $(TEST_CFLAGS)
tests_unit_backends_test_compiler_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

UNIT_TESTS += tests/unit/backends/test_encoders
check_PROGRAMS += tests/unit/backends/test_encoders
tests_unit_backends_test_encoders_SOURCES = tests/unit/backends/test_encoders.c $(BACKENDS_BENCH)
tests_unit_backends_test_encoders_CFLAGS = $(TEST_CFLAGS)
tests_unit_backends_test_encoders_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

UNIT_TESTS += tests/unit/backends/test_panel
check_PROGRAMS += tests/unit/backends/test_panel
tests_unit_backends_test_panel_SOURCES = tests/unit/backends/test_panel.c $(BACKENDS_BENCH)
tests_unit_backends_test_panel_CFLAGS = $(TEST_CFLAGS)
tests_unit_backends_test_panel_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

UNIT_TESTS += tests/unit/backends/test_parts
check_PROGRAMS += tests/unit/backends/test_parts
tests_unit_backends_test_parts_SOURCES = tests/unit/backends/test_parts.c $(BACKENDS_BENCH)
tests_unit_backends_test_parts_CFLAGS = $(TEST_CFLAGS)
tests_unit_backends_test_parts_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

UNIT_TESTS += tests/unit/backends/test_random_runs
check_PROGRAMS += tests/unit/backends/test_random_runs
tests_unit_backends_test_random_runs_SOURCES = tests/unit/backends/test_random_runs.c $(BACKENDS_BENCH)
tests_unit_backends_test_random_runs_CFLAGS = $(TEST_CFLAGS)
tests_unit_backends_test_random_runs_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)
