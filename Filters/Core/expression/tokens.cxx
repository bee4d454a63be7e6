#include "expression/tokens.h"

#include "expression/expression.h"

#include <algorithm>
#include <charconv>

namespace subdiv {
namespace {

struct Spelling
{
  std::string_view typed, meaning;
};

/// Longer spellings come first. The last are what text pasted from a paper brings.
const std::vector<Spelling>& symbol_spellings()
{
  static const std::vector<Spelling> spellings{
      {"**", "^"},    {"//", "//"},    {"<=", "<="},    {">=", ">="},    {"==", "=="},     {"!=", "!="},
      {"<>", "!="},   {"&&", "and"},   {"||", "or"},    {"&", "and"},    {"|", "or"},      {"=", "=="},
      {"<", "<"},     {">", ">"},      {"+", "+"},      {"-", "-"},      {"*", "*"},       {"/", "/"},
      {"%", "%"},     {"^", "^"},      {"!", "!"},      {"(", "("},      {")", ")"},       {"[", "["},
      {"]", "]"},     {",", ","},      {" ", ""},       {"\t", ""},      {"\n", ""},       {"\r", ""},
      {"\u00a0", ""}, {"\u2212", "-"}, {"\u00d7", "*"}, {"\u00b7", "*"}, {"\u2264", "<="}, {"\u2265", ">="}};
  return spellings;
}

bool has_prefix(std::string_view rest, std::string_view prefix)
{
  return rest.substr(0, prefix.size()) == prefix;
}

const Spelling* symbol_at(std::string_view rest)
{
  for (const Spelling& spelling : symbol_spellings())
    if (has_prefix(rest, spelling.typed))
      return &spelling;
  return nullptr;
}

bool is_decimal_digit(char c)
{
  return c >= '0' && c <= '9';
}

std::size_t name_length(std::string_view rest)
{
  std::size_t length = 0;
  for (; length < rest.size(); ++length) {
    const char c = rest[length];
    const bool letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
                        (static_cast<unsigned char>(c) >= 0x80 && symbol_at(rest.substr(length)) == nullptr);
    if (!letter && !(length > 0 && is_decimal_digit(c)))
      break;
  }
  return length;
}

bool is_keyword(const std::string& word)
{
  const std::string lower = lower_case(word);
  return lower == "and" || lower == "or" || lower == "not" || lower == "if" || lower == "else";
}

/// Each of these reads one token from the start of `rest`, and returns its length in bytes.
std::size_t read_number(std::string_view rest, const std::string& label, Token& token)
{
  const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), token.value);
  const auto length = static_cast<std::size_t>(end - rest.data());
  const std::string_view after = rest.substr(length);
  if (error == std::errc::result_out_of_range)
    throw_parse_error(label, token.column, "the number is out of range. Use one between 1e-308 and 1e308.");
  if (error != std::errc() || has_prefix(after, ".") ||
      lower_case(std::string(after.substr(0, name_length(after)))) == "e")
    throw_parse_error(label, token.column, "the number is malformed. Write numbers like 2, 0.5 or 1e-3.");
  token.kind = Token::number;
  return length;
}

std::size_t read_quoted_name(std::string_view rest, const std::string& label, Token& token)
{
  const std::size_t close = rest.find(rest[0], 1);
  if (close == std::string_view::npos)
    throw_parse_error(label, token.column, text("the quote is never closed. Add ", rest[0], " after the name."));
  // The component may follow the quotes: "wind speed"_X.
  const std::string_view after = rest.substr(close + 1);
  const std::size_t suffix = has_prefix(after, "_") ? name_length(after) : 0;
  token.kind = Token::quoted_name;
  token.text = std::string(rest.substr(1, close - 1)).append(after.substr(0, suffix));
  return close + 1 + suffix;
}

std::size_t read_name(std::string_view rest, const std::string& label, Token& token)
{
  std::size_t start = 0;
  for (const std::string_view module : {"math.", "np.", "numpy."})
    if (has_prefix(rest, module))
      start = module.size();
  const std::size_t length = name_length(rest.substr(start));
  if (length == 0) {
    const std::string shown = rest[0] > ' ' && rest[0] <= '~' ? text('"', rest[0], '"') : "this character";
    throw_parse_error(label, token.column,
                      shown + " has no meaning here. Remove it, or put quotes around the name of an array.");
  }
  token.text = rest.substr(start, length);
  token.kind = is_keyword(token.text) ? Token::symbol : Token::name;
  if (token.kind == Token::symbol)
    token.text = lower_case(token.text);
  return start + length;
}

} // namespace

std::vector<Token> tokenize(const std::string& source, const std::string& label)
{
  std::vector<Token> tokens;
  std::string_view rest = source;
  int column = 1;
  bool touches_number = false;
  while (!rest.empty()) {
    Token token;
    token.column = column;
    std::size_t length = 0;
    if (const Spelling* spelling = symbol_at(rest)) {
      token.kind = Token::symbol;
      token.text = spelling->meaning;
      length = spelling->typed.size();
    } else if (is_decimal_digit(rest[0]) || (rest[0] == '.' && rest.size() > 1 && is_decimal_digit(rest[1]))) {
      length = read_number(rest, label, token);
    } else if (rest[0] == '"' || rest[0] == '\'') {
      length = read_quoted_name(rest, label, token);
    } else {
      length = read_name(rest, label, token);
    }
    token.typed = rest.substr(0, length);
    rest.remove_prefix(length);
    column += character_count(token.typed);

    // The Calculator reads 2x as 2*x.
    if (touches_number && (token.kind == Token::name || token.typed == "("))
      tokens.push_back({Token::symbol, "*", "*", token.column});
    touches_number = token.kind == Token::number;
    if (token.kind != Token::symbol || !token.text.empty())
      tokens.push_back(std::move(token));
  }
  tokens.push_back({Token::end, "", "", column});
  return tokens;
}

void throw_parse_error(const std::string& label, int column, const std::string& problem)
{
  throw ParseError(text(label, ", column ", column, ": ", problem), column);
}

std::string lower_case(std::string word)
{
  for (char& c : word)
    if (c >= 'A' && c <= 'Z')
      c = static_cast<char>(c - 'A' + 'a');
  return word;
}

bool is_plain_name(const std::string& word)
{
  return !word.empty() && name_length(word) == word.size() && !is_keyword(word);
}

int character_count(std::string_view utf8)
{
  return static_cast<int>(std::count_if(utf8.begin(), utf8.end(), [](unsigned char c) { return c >> 6 != 2; }));
}

} // namespace subdiv
