#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace subdiv {

struct Token
{
  enum Kind
  {
    number,
    name,
    quoted_name,
    symbol,
    end
  };
  Kind kind = end;
  /// A name without its quotes, or the usual spelling of a symbol: "^" for "**", "and" for "&&".
  std::string text;
  std::string typed;
  int column = 0;
  double value = 0;
};

/// The words of an expression, the last of which is `end`. Throws ParseError.
std::vector<Token> tokenize(const std::string& source, const std::string& label);

[[noreturn]] void throw_parse_error(const std::string& label, int column, const std::string& problem);

std::string lower_case(std::string word);
/// Whether `word` reads as one name without quotes.
bool is_plain_name(const std::string& word);
/// The number of characters in UTF-8 text.
int character_count(std::string_view utf8);

} // namespace subdiv
