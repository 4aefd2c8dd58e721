libbackends_a_SOURCES += \
	backends/sim/engine.h \
	backends/sim/sim.h
