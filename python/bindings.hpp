// The private module swarmtsp._core. The public functions are in Python, and check their arguments.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace swarmtsp::python {

namespace py = pybind11;

void bind_colonies(py::module_& module);
void bind_comparisons(py::module_& module);
void bind_raw_instances(py::module_& module);
void bind_instances(py::module_& module);
void bind_searches(py::module_& module);

}  // namespace swarmtsp::python
