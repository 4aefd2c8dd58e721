# Each folder adds its cmocka programs to UNIT_TESTS, and gives their sources.
UNIT_TESTS =
check_PROGRAMS += $(UNIT_TESTS)
EXTRA_DIST += tests/data

# Every other program has an LDADD of its own.
AM_CPPFLAGS += $(CMOCKA_CFLAGS)
LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

include tests/unit/glyphs/local.mk
include tests/unit/backends/local.mk
include tests/unit/sim/local.mk
include tests/unit/editor/local.mk
