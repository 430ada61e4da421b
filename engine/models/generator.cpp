#include "models/generator.hpp"

#include "core/names.hpp"

namespace cnrg {

// Each is defined beside its code, with its options.
using GeneratorRow = Generator();
GeneratorRow cnrg_model, cnrg_exact_model, cnrg_ordered_model, cnrg_guided_model, cnrg_fresh_model;
GeneratorRow erdos_renyi_model, chung_lu_model, dcsbm_model, bter_model, kronecker_model, hrg_model;
GeneratorRow rewired_model, dk2_model, dk25_model, recon_model;

std::span<const Generator> generators() {
  static const std::vector table{cnrg_model(),        cnrg_exact_model(), cnrg_ordered_model(),
                                 cnrg_guided_model(), cnrg_fresh_model(), erdos_renyi_model(),
                                 chung_lu_model(),    dcsbm_model(),      bter_model(),
                                 kronecker_model(),   hrg_model(),        rewired_model(),
                                 dk2_model(),         dk25_model(),       recon_model()};
  return table;
}

const Generator& find_generator(std::string_view name) {
  return find_named(generators(), "model", name);
}

Fit fit_nothing(const Network& /*source*/, const Settings& /*settings*/, std::uint64_t /*seed*/,
                const Cancel& /*cancel*/) {
  return {};
}

}  // namespace cnrg
