# Set-up and short cuts. The build itself is in CMakeLists.txt.
BUILD ?= build
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
PREFIX ?= /usr/local
VENV ?= .venv
FUZZ_SECONDS ?= 600
PYTHONS ?= $(shell python3 -c 'import sys; print("%d.%d" % sys.version_info[:2])')

# NVIDIA's packages do not put nvcc on PATH, where the tests' simulator looks for it.
export PATH := $(PATH):/usr/local/cuda/bin

# The tests of the module use the packages of the system's Python.
TEST_FLAGS = -DSWARMTSP_TESTS=ON -DSWARMTSP_PYTHON_MODULE=ON -DPython_EXECUTABLE=/usr/bin/python3

# $(call build,MORE CMAKE FLAGS,TARGET). The flags stay set in the build folder.
define build
	@cmake -S . -B $(BUILD) -G Ninja --log-level=NOTICE $(CMAKE_FLAGS) $(1)
	@cmake --build $(BUILD) --parallel $(JOBS) --target $(2)
endef

.PHONY: all demo python wheel install package card-kit test sanitize bench fuzz lint format clean
.NOTPARALLEL:

all:
	@scripts/install-packages build
	$(call build,,swarmtsp_cli)

demo: all
	$(BUILD)/swarmtsp solve instances/clustered500.tsp --output $(BUILD)/demo.tour --plot $(BUILD)/demo.svg

python:
	@scripts/install-packages build python
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install .

wheel:
	@scripts/install-packages python
	@scripts/build-wheel $(BUILD)/wheel $(PYTHONS)

install:
	@scripts/install-packages build
	$(call build,,all)
	cmake --install $(BUILD) --prefix $(PREFIX)

package:
	@scripts/install-packages build mpi package
	$(call build,,package)

# Few architectures, to keep it small. The driver compiles the code of 8.0 for any later card.
card-kit:
	@scripts/install-packages build test
	@CUDAARCHS="$${CUDAARCHS:-75-real;80;90-real}" cmake -S . -B $(BUILD)/for-card-kit -G Ninja \
		--log-level=NOTICE $(CMAKE_FLAGS) -DSWARMTSP_TESTS=ON -DSWARMTSP_MPI=OFF
	@cmake --build $(BUILD)/for-card-kit --parallel $(JOBS) --target swarmtsp_tests
	@scripts/make-card-kit $(BUILD)/for-card-kit $(BUILD)/card-kit

test:
	@scripts/install-packages build mpi python package test
	$(call build,$(TEST_FLAGS),all)
	@JOBS=$(JOBS) scripts/run-tests $(BUILD)

sanitize:
	@scripts/install-packages build test
	@cmake --preset sanitize --log-level=NOTICE -DSWARMTSP_MPI=OFF >/dev/null
	@cmake --build build/sanitize --parallel $(JOBS) --target swarmtsp_tests
	ctest --preset quick-sanitize --parallel $(JOBS)

bench:
	@scripts/install-packages build bench
	$(call build,-DSWARMTSP_BENCHMARKS=ON,swarmtsp_bench swarmtsp_stages)
	$(BUILD)/swarmtsp_bench $(BENCH_FLAGS)

fuzz:
	@scripts/install-packages build fuzz
	@cmake --preset fuzz --log-level=NOTICE >/dev/null
	@cmake --build build/fuzz --parallel $(JOBS) --target fuzzers
	@JOBS=$(JOBS) scripts/fuzz build/fuzz $(FUZZ_SECONDS)

lint:
	@scripts/install-packages build mpi python test bench lint
	$(call build,$(TEST_FLAGS) -DSWARMTSP_BENCHMARKS=ON -DSWARMTSP_WERROR=ON,all)
	@JOBS=$(JOBS) scripts/lint $(BUILD)

format:
	@scripts/install-packages lint
	@scripts/lint $(BUILD) --format

clean:
	rm -rf $(BUILD)
