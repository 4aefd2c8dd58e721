libbackends_a_SOURCES += \
	backends/sim/board.h \
	backends/sim/direct.c \
	backends/sim/engine.c \
	backends/sim/engine.h \
	backends/sim/hcms_chain.c \
	backends/sim/hcms_chain.h \
	backends/sim/judge.c \
	backends/sim/judge.h \
	backends/sim/load_chip.c \
	backends/sim/load_chip.h \
	backends/sim/picture.c \
	backends/sim/sim.c \
	backends/sim/sim.h \
	backends/sim/sim_sink.c
