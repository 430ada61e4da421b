// A Prüfer code for trees with typed nodes. Call a nonterminal of a rule use a socket. Put each
// size's sockets in some order, and plug every use whose own sockets are full into the next socket
// of its size. That ends in one tree just when following each size's last socket, to the size of
// the use that has it, leads to the start rule; and every tree comes from exactly one such set of
// orders. So draw the last sockets as a uniform spanning tree (Wilson 1996), and shuffle the rest.

#include "models/cnrg/exact_derivation.hpp"

#include <algorithm>
#include <optional>

#include "models/cnrg/productions.hpp"

namespace cnrg {
namespace {

using Socket = std::uint32_t;

class Assembler {
 public:
  Assembler(const Grammar& grammar, Rng& rng)
      : uses_(grammar.derivation), productions_(grammar), rng_(rng), first_socket_{0} {
    for (std::uint32_t use = 0; use < uses_.size(); ++use) {
      holders_.insert(holders_.end(), needs(use).size(), use);
      first_socket_.push_back(static_cast<Socket>(holders_.size()));
    }
    sockets_ = Buckets<Socket>(productions_.class_count(), [&](auto put) {
      Socket socket = 0;
      for (std::uint32_t use = 0; use < uses_.size(); ++use) {
        for (const std::uint32_t size_class : needs(use)) put(size_class, socket++);
      }
    });
  }

  Derivation assemble() {
    // Each size's first socket in the kept derivation is a spanning tree too.
    const auto last = draw_last_sockets().value_or(std::vector<std::uint32_t>(sockets_.size(), 0));
    for (std::size_t size_class = 0; size_class < sockets_.size(); ++size_class) {
      const auto sockets = sockets_[size_class];
      if (sockets.empty()) continue;
      std::swap(sockets[last[size_class]], sockets.back());
      auto others = sockets.first(sockets.size() - 1);
      rng_.shuffle(others);
    }
    return in_preorder(plug_in());
  }

 private:
  std::span<const std::uint32_t> needs(std::uint32_t use) const {
    return productions_.needs(uses_[use]);
  }
  std::uint32_t class_of(std::uint32_t use) const { return productions_.class_of(uses_[use]); }

  /// For each class, a place among its sockets. Gives up on a grammar so contrived that the walk
  /// hardly ever finds the start rule.
  std::optional<std::vector<std::uint32_t>> draw_last_sockets() {
    std::vector<std::uint32_t> last(sockets_.size(), 0);
    std::vector<bool> joined(sockets_.size(), false);
    const auto next = [&](std::uint32_t size_class) {
      const std::uint32_t use = holders_[sockets_[size_class][last[size_class]]];
      return use == 0 ? no_node : class_of(use);
    };
    std::size_t steps_left = 64 * uses_.size() + 100'000;
    for (std::uint32_t from = 0; from < sockets_.size(); ++from) {
      if (sockets_[from].empty()) continue;
      for (std::uint32_t at = from; at != no_node && !joined[at]; at = next(at)) {
        if (steps_left-- == 0) return std::nullopt;
        last[at] = rng_.below(sockets_[at].size());
      }
      for (std::uint32_t at = from; at != no_node && !joined[at]; at = next(at)) joined[at] = true;
    }
    return last;
  }

  /// The use in each socket.
  std::vector<std::uint32_t> plug_in() const {
    std::vector<std::uint32_t> plugged(holders_.size());
    std::vector<std::uint32_t> filled(uses_.size(), 0);
    std::vector<std::uint32_t> taken(sockets_.size(), 0);
    for (std::uint32_t leaf = 1; leaf < uses_.size(); ++leaf) {
      if (!needs(leaf).empty()) continue;
      for (std::uint32_t use = leaf; use != 0;) {
        const Socket socket = sockets_[class_of(use)][taken[class_of(use)]++];
        plugged[socket] = use;
        use = holders_[socket];
        if (++filled[use] < needs(use).size()) break;
      }
    }
    return plugged;
  }

  Derivation in_preorder(const std::vector<std::uint32_t>& plugged) const {
    Derivation derivation;
    derivation.reserve(uses_.size());
    for (std::vector<std::uint32_t> pending{0}; !pending.empty();) {
      const std::uint32_t use = pending.back();
      pending.pop_back();
      derivation.push_back(uses_[use]);
      for (Socket socket = first_socket_[use + 1]; socket-- > first_socket_[use];)
        pending.push_back(plugged[socket]);
    }
    return derivation;
  }

  const Derivation& uses_;
  Productions productions_;
  Rng& rng_;
  std::vector<Socket> first_socket_;    // by use
  std::vector<std::uint32_t> holders_;  // by socket
  Buckets<Socket> sockets_;             // by class
};

}  // namespace

Derivation exact_derivation(const Grammar& grammar, Rng& rng) {
  return Assembler(grammar, rng).assemble();
}

}  // namespace cnrg
