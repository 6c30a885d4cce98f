// A pattern of LIKE: `%` is any run of characters, `_` is one character, and a backslash makes the
// next of those three stand for itself. Matching takes at most the product of the two lengths.
#pragma once

#include <string_view>

namespace firesteel {

class LikePattern {
 public:
  /// Throws if a backslash comes before anything else. Points into `pattern`.
  explicit LikePattern(std::string_view pattern);

  bool matches(std::string_view text) const;

 private:
  bool matchesBySearch(std::string_view text) const;
  bool matchesByCharacter(std::string_view text) const;

  std::string_view pattern_;
  /// It has no `_` and no backslash, so what lies between its `%` signs can be searched for.
  bool isPlain_ = true;
};

}  // namespace firesteel
