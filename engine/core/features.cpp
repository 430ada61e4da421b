#include "core/features.hpp"

namespace cnrg {

std::string feature_names(Features features) {
  std::string text;
  for (const char* name : {"direction", "sides", "classes", "weights"}) {
    const bool present = features % 2 == 1;
    features /= 2;
    if (present) text.append(text.empty() ? "" : features == 0 ? " and " : ", ") += name;
  }
  return text;
}

}  // namespace cnrg
