#pragma once

#include <string>

#include "report/study.hpp"

namespace cnrg {

/// Names the near copies with what shows them, and the models whose copying was not measured.
std::string copying_caveats_html(const Study& study);

/// A small label after a model's name, where it is a near copy at any of these results' settings.
std::string near_copy_tag(const Study& study, const Results& results);

}  // namespace cnrg
