#include "expr/kernels/like_pattern.h"

#include "runtime/error.h"
#include "text/quote.h"
#include "text/utf8.h"

namespace firesteel {
namespace {

constexpr char kEscape = '\\';
constexpr size_t kNone = std::string_view::npos;

[[noreturn]] void failPattern(const char* condition, std::string_view pattern, const char* fault) {
  fail(condition, "The LIKE pattern " + quoteBriefly(pattern) + fault +
                      ". To match a backslash, write two of them.");
}

}  // namespace

LikePattern::LikePattern(std::string_view pattern) : pattern_(pattern) {
  for (size_t at = 0; at < pattern.size(); ++at) {
    isPlain_ &= pattern[at] != '_' && pattern[at] != kEscape;
    if (pattern[at] != kEscape) continue;
    if (++at == pattern.size()) {
      failPattern("INVALID_FORMAT.ESC_AT_THE_END", pattern, " ends with its escape character");
    }
    if (pattern[at] != '%' && pattern[at] != '_' && pattern[at] != kEscape) {
      failPattern("INVALID_FORMAT.ESC_IN_THE_MIDDLE", pattern,
                  " escapes a character other than %, _ and the backslash");
    }
  }
}

bool LikePattern::matches(std::string_view text) const {
  return isPlain_ ? matchesBySearch(text) : matchesByCharacter(text);
}

bool LikePattern::matchesBySearch(std::string_view text) const {
  size_t wildcard = pattern_.find('%');
  if (wildcard == kNone) return text == pattern_;
  if (!text.starts_with(pattern_.substr(0, wildcard))) return false;
  text.remove_prefix(wildcard);
  std::string_view rest = pattern_.substr(wildcard + 1);
  while ((wildcard = rest.find('%')) != kNone) {
    const size_t found = text.find(rest.substr(0, wildcard));
    if (found == kNone) return false;
    text.remove_prefix(found + wildcard);
    rest.remove_prefix(wildcard + 1);
  }
  return text.ends_with(rest);
}

bool LikePattern::matchesByCharacter(std::string_view text) const {
  size_t inText = 0;
  size_t inPattern = 0;
  // On a mismatch only the latest `%` takes one more character: an earlier one could gain nothing.
  size_t afterWildcard = kNone;
  size_t wildcardEnd = 0;
  while (inText < text.size()) {
    const bool hasMore = inPattern < pattern_.size();
    const size_t literal = inPattern + (hasMore && pattern_[inPattern] == kEscape ? 1 : 0);
    if (hasMore && pattern_[inPattern] == '%') {
      afterWildcard = ++inPattern;
      wildcardEnd = inText;
    } else if (hasMore && pattern_[inPattern] == '_') {
      inText = nextCharacter(text, inText);
      ++inPattern;
    } else if (hasMore && pattern_[literal] == text[inText]) {
      ++inText;
      inPattern = literal + 1;
    } else if (afterWildcard != kNone) {
      inText = wildcardEnd = nextCharacter(text, wildcardEnd);
      inPattern = afterWildcard;
    } else {
      return false;
    }
  }
  return pattern_.find_first_not_of('%', inPattern) == kNone;
}

}  // namespace firesteel
