// Learns a grammar from a graph file, generates a graph from it, and scores that graph.
//
//   learn GRAPH GRAMMAR.json SAMPLE.txt

#include <cnrg/cnrg.hpp>
#include <iostream>

namespace {

void print(const cnrg::v1::Scores& scores) {
  for (const auto& [name, value] : scores) {
    if (value) std::cout << name << ' ' << *value << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) try {
  using namespace cnrg::v1;
  if (argc != 4) throw std::runtime_error("usage: learn GRAPH GRAMMAR.json SAMPLE.txt");

  const Graph source = Graph::read(argv[1]);
  LearnOptions options;
  options.mu = 6;
  const Grammar grammar = learn(source, options);
  grammar.save(argv[2]);
  print(grammar.scores());

  const Graph sample = generate(grammar);
  sample.write(argv[3]);
  print(compare(source, sample));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
