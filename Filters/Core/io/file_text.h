#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

// What the readers of all formats share.

namespace subdiv {

/// The bytes of a file. Throws InputError if it cannot be read.
std::string file_contents(const std::string& path);

/// What messages call the file at `path`.
std::string file_name(const std::string& path);

/// The text in UTF-8, if it is in UTF-16.
std::optional<std::string> from_utf16(std::string_view bytes);

/// A word of a file, made short and printable for a message.
std::string quoted_word(std::string_view word);

/// `name` as valid UTF-8, which ParaView's panels and Python need. Other bytes are taken as Latin-1.
std::string as_utf8(std::string_view name);

template <class Number>
std::optional<Number> whole_word_as(std::string_view word)
{
  if (word.size() > 1 && word[0] == '+' && word[1] != '-')
    word.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

} // namespace subdiv
