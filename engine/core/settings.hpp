#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

#include "core/hash.hpp"

namespace cnrg {

/// A number that tunes a model. A spec and the command line both set it by this name.
struct Option {
  enum class Kind { real, whole };
  /// An option of the draw stays out of the fit's key, so a sweep of it fits once.
  enum class Bears { on_fit, on_draw, on_draw_with_source };

  std::string_view name;
  std::string_view summary;
  double fallback;
  double least;
  double most;
  Kind kind = Kind::real;
  Bears bears = Bears::on_draw;
  /// Raise it, in place of the algorithm's, with a change to only those draws that set it.
  int revision = 0;

  /// On or off, so it also takes `true` and `false`.
  bool is_switch() const { return kind == Kind::whole && least == 0 && most == 1; }
};

/// The options that differ from their fallbacks. Only those enter a job's key, so adding an
/// option to a model leaves its stored results usable.
class Settings {
 public:
  /// Throws `InputError` unless `text` is a number that the option allows.
  void set(const Option& option, std::string_view text);

  double operator[](const Option& option) const;
  bool changes(const Option& option) const { return changed_.contains(option.name); }
  void reset(const Option& option) { changed_.erase(option.name); }
  /// What those of `options` that it changes add to their algorithm's revision.
  int revision(std::span<const Option> options) const;
  void add_to(KeyBuilder& key) const;

  bool operator==(const Settings&) const = default;

 private:
  std::map<std::string_view, double> changed_;
};

}  // namespace cnrg
