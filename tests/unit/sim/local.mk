SIM_TESTS = \
	tests/unit/sim/test_capture \
	tests/unit/sim/test_engine \
	tests/unit/sim/test_hcms_chain \
	tests/unit/sim/test_load_chip \
	tests/unit/sim/test_timing
UNIT_TESTS += $(SIM_TESTS)
check_PROGRAMS += $(SIM_TESTS)

SIM_SUPPORT = tests/unit/sim/bench.c tests/unit/sim/bench.h

tests_unit_sim_test_engine_SOURCES = tests/unit/sim/test_engine.c $(SIM_SUPPORT)
tests_unit_sim_test_engine_CFLAGS = $(TEST_CFLAGS)
tests_unit_sim_test_engine_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_sim_test_hcms_chain_SOURCES = tests/unit/sim/test_hcms_chain.c $(SIM_SUPPORT)
tests_unit_sim_test_hcms_chain_CFLAGS = $(TEST_CFLAGS)
tests_unit_sim_test_hcms_chain_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_sim_test_load_chip_SOURCES = tests/unit/sim/test_load_chip.c $(SIM_SUPPORT)
tests_unit_sim_test_load_chip_CFLAGS = $(TEST_CFLAGS)
tests_unit_sim_test_load_chip_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_sim_test_timing_SOURCES = tests/unit/sim/test_timing.c $(SIM_SUPPORT)
tests_unit_sim_test_timing_CFLAGS = $(TEST_CFLAGS)
tests_unit_sim_test_timing_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)

tests_unit_sim_test_capture_SOURCES = tests/unit/sim/test_capture.c
tests_unit_sim_test_capture_CFLAGS = $(TEST_CFLAGS)
tests_unit_sim_test_capture_LDADD = $(CORE_LIBS) $(CMOCKA_LIBS)
