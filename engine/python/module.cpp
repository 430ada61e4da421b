// cnrg._engine, which only the package's own Python calls. cnrg/_engine.pyi gives its types.

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/names.hpp"
#include "core/version.hpp"
#include "python/graphs.hpp"

namespace cnrg {
namespace {

/// A message may quote bytes that are not UTF-8, which pybind11's own translation cannot take.
void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    PyErr_SetObject(py::module_::import("cnrg._engine").attr("InputError").ptr(),
                    python_text(error.what()).ptr());
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const std::runtime_error& error) {
    PyErr_SetObject(PyExc_RuntimeError, python_text(error.what()).ptr());
  }
}

void bind_all(py::module_& module) {
  module.attr("InputError") = py::reinterpret_steal<py::object>(PyErr_NewExceptionWithDoc(
      "cnrg.InputError", "A fault that the caller can mend. The message says what, and how.",
      PyExc_ValueError, nullptr));
  py::register_local_exception_translator(translate);
  module.def("version", version)
      .def("choose_name",
           [](const std::string& kind, const std::string& word,
              const std::vector<std::string>& choices) { return choose_name(kind, word, choices); })
      .def("write_file",
           [](const std::string& path, const std::string& bytes) { write_file(path, bytes); });
  bind_graphs(module);
  bind_methods(module);
  bind_studies(module);
}

}  // namespace
}  // namespace cnrg

PYBIND11_MODULE(_engine, module) { cnrg::bind_all(module); }
