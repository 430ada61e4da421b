#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "graph/canonical_order.hpp"

// nauty's header uses C's spelling.
// NOLINTNEXTLINE(readability-identifier-naming)
#define _Thread_local thread_local
#include <nausparse.h>

static_assert(HAVE_TLS, "jobs call nauty from many threads, so it must be built with --enable-tls");

namespace cnrg {
namespace {

/// nauty has no edge weights, so a bundle of parallel edges becomes a node in the middle,
/// coloured by its multiplicity and ranked after all true nodes.
struct Subdivided {
  std::vector<std::pair<bool, std::uint64_t>> colors;
  std::vector<Edge> edges;

  explicit Subdivided(const ColoredGraph& colored) {
    for (const std::uint64_t color : colored.colors) colors.emplace_back(false, color);
    for (const auto [u, v, multiplicity] : colored.edges) {
      const auto middle = static_cast<Node>(colors.size());
      edges.push_back({u, multiplicity == 1 ? v : middle});
      if (multiplicity == 1) continue;
      edges.push_back({middle, v});
      colors.emplace_back(true, multiplicity);
    }
  }
};

/// One search's memory, and its way to be stopped: nauty's callback takes no argument of ours.
struct NautyCall {
  static inline thread_local const Cancel* cancel = nullptr;
  sparsegraph relabeled{};

  explicit NautyCall(const Cancel& own) { cancel = &own; }
  NautyCall(const NautyCall&) = delete;
  ~NautyCall() {
    cancel = nullptr;
    SG_FREE(relabeled);
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
  }
};

}  // namespace

std::vector<Node> nauty_canonical_order(const ColoredGraph& colored, const Cancel& cancel) {
  const Subdivided subdivided(colored);
  const std::size_t n = subdivided.colors.size();
  const Graph simple(static_cast<Node>(n), subdivided.edges);

  std::vector<int> labels(n);
  std::iota(labels.begin(), labels.end(), 0);
  std::ranges::sort(labels, {}, [&](int v) { return subdivided.colors[v]; });
  std::vector<int> cell_goes_on(n, 0);
  for (std::size_t i = 0; i + 1 < n; ++i) {
    cell_goes_on[i] = subdivided.colors[labels[i]] == subdivided.colors[labels[i + 1]] ? 1 : 0;
  }

  std::vector<std::size_t> offsets(simple.offsets().begin(), simple.offsets().end());
  std::vector<int> targets(simple.targets().begin(), simple.targets().end());
  std::vector<int> degrees(n);
  for (Node v = 0; v < n; ++v) degrees[v] = static_cast<int>(simple.degree(v));
  sparsegraph input{};
  input.nv = static_cast<int>(n);
  input.nde = input.elen = targets.size();
  input.vlen = input.dlen = n;
  input.v = offsets.data();
  input.d = degrees.data();
  input.e = targets.data();

  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.usernodeproc = [](auto...) { NautyCall::cancel->check(); };
  statsblk outcome{};
  NautyCall call(cancel);
  std::vector<int> orbits(n);
  sparsenauty(&input, labels.data(), cell_goes_on.data(), orbits.data(), &options, &outcome,
              &call.relabeled);
  if (outcome.errstatus != 0) throw std::runtime_error("nauty could not label a graph");
  return {labels.begin(), labels.begin() + colored.size()};
}

}  // namespace cnrg
