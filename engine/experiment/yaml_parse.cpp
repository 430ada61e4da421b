// Builds `Yaml` from yaml-cpp's events, because its own tree hides the faults we must report.

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/yaml.hpp"
#include "io/encoding.hpp"

namespace cnrg {
namespace {

constexpr std::size_t nesting_limit = 32;
/// About the bytes that the tree would take with every alias expanded, as its readers see it.
constexpr std::size_t weight_limit = std::size_t{64} << 20;

std::string too_deep() { return fmt::format("values are nested more than {} deep", nesting_limit); }

/// yaml-cpp holds every token of an open bracket before it reports one. This count also sees the
/// brackets in comments and quotes, so it allows far more than the limit.
void refuse_bracket_run(std::string_view text, std::string_view file) {
  std::size_t open = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '[' || text[at] == '{') ++open;
    if ((text[at] == ']' || text[at] == '}') && open > 0) --open;
    if (open > 32 * nesting_limit) throw LocatedError(file, line_at(text, at), too_deep());
  }
}

class Builder : public YAML::EventHandler {
 public:
  Builder(std::string_view text, std::string_view file) : text_(text), file_(file) {
    root_.file = file;
  }

  Yaml take() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark& mark) override {
    // At a stray comma, yaml-cpp starts empty documents for ever.
    if (std::exchange(document_start_, mark.pos) == mark.pos)
      make({}, mark).fail("not valid YAML; remove the stray mark here");
  }

  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add({make(Yaml::Kind::nothing, mark), anchor, 0});
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    Yaml scalar = make(Yaml::Kind::scalar, mark);
    if (tag == "!") check_quote(scalar, mark);
    scalar.text = value;
    add({std::move(scalar), anchor, 0});
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) make({}, mark).fail("an alias is used inside its own anchor");
    spend(found->second.weight, make({}, mark));
    add({found->second.value, YAML::NullAnchor, found->second.weight, found->second.height});
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(make(Yaml::Kind::list, mark), anchor);
  }

  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(make(Yaml::Kind::mapping, mark), anchor);
  }

  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Built {
    Yaml value;
    YAML::anchor_t anchor;
    std::size_t weight;
    std::size_t height = 0;
    /// Until it is closed.
    std::vector<Yaml> items{};
  };

  Yaml make(Yaml::Kind kind, const YAML::Mark& mark) const {
    Yaml value;
    value.kind = kind;
    value.file = file_;
    value.line = static_cast<std::size_t>(mark.line) + 1;
    return value;
  }

  /// At the end of the file yaml-cpp takes an open quote as closed.
  void check_quote(const Yaml& scalar, const YAML::Mark& mark) const {
    const std::string_view rest = text_.substr(std::min<std::size_t>(mark.pos, text_.size()));
    const std::size_t opening = rest.find_first_of("\"'|>\n");
    if (opening == std::string_view::npos || (rest[opening] != '"' && rest[opening] != '\''))
      return;
    const char quote = rest[opening];
    for (std::size_t at = opening + 1; at < rest.size(); ++at) {
      const bool escaped = quote == '"' ? rest[at] == '\\' : rest.substr(at, 2) == "''";
      if (!escaped && rest[at] == quote) return;
      if (escaped) ++at;
    }
    scalar.fail(fmt::format("this quote is never closed; add the closing {}", quote));
  }

  void spend(std::size_t weight, const Yaml& at) {
    spent_ += weight;
    if (spent_ > weight_limit)
      at.fail("the file is past 64 MiB with its aliases expanded; use fewer");
  }

  void open(Yaml container, YAML::anchor_t anchor) {
    if (open_.size() >= nesting_limit) container.fail(too_deep());
    open_.push_back({std::move(container), anchor, 0});
  }

  void close() {
    Built done = std::move(open_.back());
    open_.pop_back();
    std::vector<Yaml> items = std::exchange(done.items, {});
    if (done.value.kind == Yaml::Kind::mapping) items = pair_up(std::move(items));
    done.value.children = std::make_shared<const std::vector<Yaml>>(std::move(items));
    add(std::move(done));
  }

  void add(Built built) {
    const std::size_t own = sizeof(Yaml) + built.value.text.size();
    built.weight += own;
    spend(own, built.value);
    if (built.height > nesting_limit) built.value.fail(too_deep());
    if (built.anchor != YAML::NullAnchor) anchors_.insert_or_assign(built.anchor, built);
    if (!open_.empty()) {
      open_.back().weight += built.weight;
      open_.back().height = std::max(open_.back().height, built.height + 1);
      open_.back().items.push_back(std::move(built.value));
    } else if (root_.kind == Yaml::Kind::nothing) {
      root_ = std::move(built.value);
    } else if (built.value.kind != Yaml::Kind::nothing) {
      built.value.fail("a second document starts here; remove the `---` above it");
    }
  }

  /// Turns the alternating keys and values into values that know their keys.
  static std::vector<Yaml> pair_up(std::vector<Yaml> events) {
    std::vector<Yaml> values;
    std::map<std::string, std::size_t> lines;
    std::vector<Yaml> merged;
    for (std::size_t i = 0; i + 1 < events.size(); i += 2) {
      Yaml& value = events[i + 1];
      value.key = events[i].as_text("a key");
      value.key_line = events[i].line;
      if (value.kind == Yaml::Kind::nothing) value.line = value.key_line;
      if (const auto [first, added] = lines.emplace(plain_name(value.key), value.key_line);
          !added) {
        events[i].fail(fmt::format("{} is given twice, first on line {}; keep one",
                                   in_quotes(value.key), first->second));
      }
      (value.key == "<<" ? merged : values).push_back(std::move(value));
    }
    for (const Yaml& source : merged.empty() ? std::span<const Yaml>() : merged[0].as_list()) {
      for (const Yaml& value : source.as_mapping("what follows <<")) {
        if (lines.emplace(plain_name(value.key), value.key_line).second) values.push_back(value);
      }
    }
    return values;
  }

  std::string_view text_;
  std::string_view file_;
  Yaml root_;
  std::vector<Built> open_;
  std::map<YAML::anchor_t, Built> anchors_;
  std::size_t spent_ = 0;
  int document_start_ = -1;
};

}  // namespace

Yaml parse_yaml(std::string_view bytes, std::string_view file) {
  const std::string text = decode_yaml(std::string(bytes), file);
  refuse_bracket_run(text, file);
  std::istringstream stream(text);
  Builder builder(text, file);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder)) {
    }
  } catch (const YAML::Exception& error) {
    const bool alias = error.msg.find("alias") != std::string::npos ||
                       error.msg.starts_with(YAML::ErrorMsg::UNKNOWN_ANCHOR);
    throw LocatedError(
        file, static_cast<std::size_t>(std::max(error.mark.line, 0)) + 1,
        fmt::format(
            "not valid YAML ({}); {}", printable(error.msg),
            alias
                ? "a pattern that starts with * needs quotes, and an alias needs its &anchor above"
                : "check the indentation, brackets and quotes here and just above"));
  }
  return builder.take();
}

}  // namespace cnrg
