#pragma once

#include <string>
#include <vector>

#include "report/study.hpp"
#include "store/lookup.hpp"

namespace cnrg {

struct Section {
  std::string_view anchor;
  std::string_view title;
  /// Empty to leave the section out.
  std::string html;
};

/// Of one experiment's part of the page, in order.
std::vector<Section> sections_of(const Overview& overview, const Study& study, Lookup& blobs);

}  // namespace cnrg
