#include "bindings.hpp"
#include "swarmtsp/swarmtsp.hpp"

namespace swarmtsp::python {
namespace {

// A message may quote a file that is not UTF-8.
void raise_as(py::handle type, const char* message) {
  const auto text = py::reinterpret_steal<py::object>(
      PyUnicode_DecodeUTF8(message, static_cast<Py_ssize_t>(std::strlen(message)), "replace"));
  PyErr_SetObject(type.ptr(),
                  py::module_::import("swarmtsp._errors").attr("in_keywords")(text).ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11's signature
void translate(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const NoTourError& error) {
    raise_as(py::module_::import("swarmtsp._errors").attr("NoTourError"), error.what());
  } catch (const OptionError& error) {
    raise_as(PyExc_ValueError, error.what());
  } catch (const Error& error) {
    raise_as(PyExc_RuntimeError, error.what());
  }
}

std::vector<std::string> parameter_names() {
  std::vector<std::string> names;
  for (const AlgorithmInfo& method : algorithms()) {
    for (const ParameterInfo& parameter : method.parameters) names.push_back(parameter.name);
  }
  return names;
}

}  // namespace
}  // namespace swarmtsp::python

PYBIND11_MODULE(_core, module) {
  namespace python = swarmtsp::python;
  pybind11::register_local_exception_translator(python::translate);
  python::bind_instances(module);
  python::bind_raw_instances(module);
  python::bind_searches(module);
  python::bind_colonies(module);
  python::bind_comparisons(module);
  module.def("version", swarmtsp::version);
  module.def("parameter_names", python::parameter_names);
}
