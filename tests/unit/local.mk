UNIT_TESTS =

include tests/unit/glyphs/local.mk
include tests/unit/backends/local.mk
include tests/unit/sim/local.mk
include tests/unit/editor/local.mk
