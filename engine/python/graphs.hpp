#pragma once

// Graphs on their way in and out. Arrays pass as buffers, so the module does not depend on NumPy's
// version.

#include "experiment/dataset.hpp"
#include "python/errand.hpp"

namespace cnrg {

/// A file that is not read yet, or a table that Python has filled.
struct GraphInput {
  /// For messages.
  std::string name;
  std::optional<DatasetSpec> dataset{};
  EdgeTable table{};

  Source source(Component component) const;

  /// The same, by the option `component`, with what was dropped or merged as a note.
  Source source(const OptionWords& words, Errand& errand) const;

  /// With all its rows. A file is read for what a source of that kind has.
  GraphInput as_sample_of(const GraphKind& kind) const;
};

/// Without the note that says what is kept, which in Python is no news.
std::vector<std::string> surprises(std::vector<std::string> notes, const GraphKind& kind);

/// `Drawn` of _engine.pyi.
py::tuple python_graph(const Network& graph, std::span<const std::string> labels);

// Each adds its part of the module.
void bind_graphs(py::module_& module);
void bind_methods(py::module_& module);
void bind_studies(py::module_& module);

}  // namespace cnrg
