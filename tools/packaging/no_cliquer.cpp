// Stands in for Cliquer under nauty's searches for cliques, which nothing here calls.
// See tools/cmake/nauty.cmake.

#include <cstdlib>

extern "C" {
void clique_unweighted_find_single() { std::abort(); }
void graph_free() { std::abort(); }
void graph_new() { std::abort(); }
}
